#include "cli/file_task.hpp"

#include "api/convert.hpp"
#include "cli/output_guards.hpp"
#include "cli/report/reports.hpp"
#include "support/files/input_file.hpp"
#include "support/files/output_file.hpp"
#include "support/format.hpp"
#include "support/gzip.hpp"

#include <list>

namespace svgnorm::cli {
namespace {

// Of an input or a result that may wait in memory for others.
constexpr std::size_t most_waiting_bytes = 1 << 15;
constexpr std::size_t longest_mark = 4; // of gzip or an encoding

// The size of the whole lines at the start of `bytes`. The first `searched` hold no line end.
std::size_t whole_lines_size(std::string_view bytes, std::size_t searched,
                             const svg::Encoding& encoding) {
  const std::string line_end = encoding.widened("\n");
  for (std::size_t end = bytes.size() / encoding.unit * encoding.unit; end > searched;
       end -= encoding.unit) {
    if (bytes.substr(end - encoding.unit, encoding.unit) == line_end) {
      return end;
    }
  }
  return 0;
}

class FileTask {
public:
  FileTask(const Route& route, std::size_t index, const RouteListener& listener)
      : route_(route), index_(index), settings_(*route.settings), listener_(listener) {
    outcome_.path = route.input == "-" ? "<stdin>" : route.input;
    outcome_.output_name = settings_.name;
    outcome_.is_strict = settings_.strict;
  }

  // Each of these two tells whether the task may now wait for others.
  bool read() {
    attempt(&FileTask::read_input);
    return is_done_ || (route_.is_regular && input_->bytes().size() <= most_waiting_bytes);
  }
  bool convert() {
    attempt(&FileTask::convert_whole);
    return is_done_ || (converted_->parts.empty() && converted_->size() <= most_waiting_bytes);
  }

  void write() {
    attempt(&FileTask::write_result);
    end();
  }
  void report() { listener_.on_done(index_, std::move(outcome_)); }

private:
  void attempt(void (FileTask::*stage)()) {
    try {
      if (!is_done_) {
        (this->*stage)();
      }
    } catch (const std::bad_alloc&) {
      outcome_.messages = std::vector<messages::Message>();
      fail({"out of memory"});
    } catch (const api::ConvertError& error) {
      fail(error.message);
    } catch (const std::exception& error) {
      fail({error.what()});
    }
  }

  // Nothing was written, so nothing counts.
  void fail(messages::Message error) {
    end();
    FileOutcome failed;
    failed.path = std::move(outcome_.path);
    failed.output_name = outcome_.output_name;
    failed.is_strict = outcome_.is_strict;
    failed.messages = std::move(outcome_.messages);
    std::erase_if(failed.messages, [](const messages::Message& one) {
      return one.severity == messages::Severity::note;
    });
    outcome_ = std::move(failed);
    outcome_.error = std::move(error);
  }

  void end() {
    is_done_ = true;
    output_.reset();
    converted_.reset();
    input_.reset();
  }

  void read_input() {
    if (!route_.error.empty()) {
      throw InputError(route_.error);
    }
    input_.emplace(route_.input, settings_.plan.max_size);
    if (settings_.in_place && !input_->is_regular()) {
      throw InputError("not a regular file, so it cannot be changed in place");
    }
    // The plan knows names alone, and not what standard input or another link leads to.
    is_own_output_ = route_.replaces_input ||
                     (!route_.output.empty() && !route_.has_new_folder && !route_.part_files &&
                      input_->is_regular() && input_->is_at(route_.output));
    if (is_own_output_ && !settings_.writes_svg()) {
      throw InputError(formatted("{} cannot replace the drawing", settings_.format_name()));
    }
    if (replaces_input()) {
      input_->watch();
    }
    // The others must know the whole result before they write any of it.
    if (settings_.plan.reads_path_data() && !settings_.strict && !is_own_output_ &&
        !has_gzip_name() && !compares()) {
      while (input_->bytes().size() < longest_mark && input_->read_more()) {
      }
      if (!is_gzip(input_->bytes())) {
        stream_lines();
        end();
        return;
      }
    }
    // Mapped pages change with the file, so they could not show that it has changed.
    if (!is_own_output_) {
      input_->map_or_read();
    } else {
      input_->read_to_end();
    }
  }
  bool replaces_input() const { return is_own_output_ && route_.output != "-"; }
  bool has_gzip_name() const {
    return ends_ignoring_case(route_.output, ".svgz") || ends_ignoring_case(route_.output, ".gz");
  }

  // With what the output holds now.
  bool compares() const { return (settings_.check || settings_.update) && !route_.output.empty(); }

  void stream_lines() {
    const svg::Encoding encoding = svg::wide_encoding_of(input_->bytes());
    std::size_t searched = 0;
    std::size_t lines_before = 0;
    std::optional<OutputFile> output;
    if (!route_.output.empty()) {
      output.emplace(route_.output);
    }
    for (bool has_more = true;; has_more = input_->read_more()) {
      const std::string_view held = input_->bytes();
      const std::string_view whole =
          held.substr(0, has_more ? whole_lines_size(held, searched, encoding) : npos);
      searched = held.size() - whole.size();
      api::Converted lines = api::convert_text(whole, encoding, settings_.plan, lines_before);
      add_to_outcome(lines);
      if (output) {
        output->write(lines.source, lines.edits);
      }
      listener_.on_progress(index_, outcome_);
      if (!has_more) {
        break;
      }
      input_->consume(lines.source.size());
    }
    if (output) {
      output->commit();
    }
  }

  bool is_to_be_compressed() const {
    return replaces_input() ? is_gzip(input_->bytes()) : has_gzip_name();
  }

  OutputFile& output() {
    return output_ ? *output_
                   : output_.emplace(route_.output, replaces_input()        ? Replaces::only_copy
                                                    : route_.has_new_folder ? Replaces::nothing
                                                                            : Replaces::anything);
  }

  // A large result is written while it is being made, but only where an error can take it back.
  Sink early_sink() {
    if (!input_->is_large() || settings_.preview || compares()) {
      return {};
    }
    if (route_.output.empty()) {
      return [](std::string_view) {};
    }
    if (is_to_be_compressed() || !can_take_back(route_.output)) {
      return {};
    }
    return [this](std::string_view bytes) { output().write(bytes); };
  }

  void convert_whole() {
    try {
      converted_.emplace(api::convert(input_->bytes(), settings_.plan, route_.kind, early_sink()));
    } catch (const std::exception&) {
      input_->require_intact(); // the likelier cause
      throw;
    }
    input_->require_intact();
    api::Converted& converted = *converted_;
    add_to_outcome(converted);
    if (is_own_output_ && converted.findings.loss) {
      throw api::ConvertError(*converted.findings.loss);
    }
    if (settings_.strict && outcome_.warning_count() > 0) {
      throw InputError(
          api::in_words_of(settings_.plan.front_end,
                           phrase("not written: {} under {}",
                                  counted(outcome_.warning_count(), "warning"), Flag{"strict"})));
    }
    if (settings_.preview && !settings_.plan.reads_path_data() &&
        converted.source.size() <= Preview::largest_picture) {
      outcome_.source = converted.source;
      outcome_.result = settings_.writes_svg() ? converted.bytes() : "";
    }
  }

  void write_result() {
    const api::Converted& converted = *converted_;
    if (route_.part_files) {
      outcome_.parts = route_.part_files->deliver(route_.output, converted.parts, settings_);
      return;
    }
    const bool is_left_alone = route_.output.empty() || (replaces_input() && !outcome_.changed);
    const Buffer compressed =
        !is_left_alone && is_to_be_compressed() ? compress(converted.bytes()) : Buffer();
    const bool is_current =
        is_left_alone ||
        (compares() && (is_to_be_compressed() ? has_bytes(route_.output, compressed.view())
                                              : has_bytes(route_.output, converted.bytes())));
    if (settings_.check && compares()) {
      outcome_.output = route_.output;
      outcome_.is_stale = !is_current;
    }
    if (is_current || settings_.check) {
      return;
    }
    if (!route_.has_new_folder) {
      protect_own_drawable(route_.output, settings_);
    }
    if (is_to_be_compressed()) {
      output().write(compressed.view());
    } else if (!converted.streamed_size) {
      output().write(converted.source, converted.edits);
    }
    input_->close();
    output().commit(replaces_input() ? &*input_ : nullptr);
  }

  void add_to_outcome(api::Converted& converted) {
    outcome_.take_from(converted.findings);
    outcome_.view = converted.findings.view;
    outcome_.from_source = converted.findings.from_source;
    outcome_.tool_lines = std::move(converted.findings.tool_lines);
    outcome_.changed = outcome_.changed || converted.changed();
    outcome_.bytes_in += converted.source.size();
    outcome_.bytes_out += settings_.stats ? converted.size() : 0;
  }

  const Route& route_;
  std::size_t index_;
  const ConvertSettings& settings_;
  const RouteListener& listener_;
  FileOutcome outcome_;
  bool is_done_ = false;
  bool is_own_output_ = false;
  std::optional<InputFile> input_;
  std::optional<api::Converted> converted_;
  std::optional<OutputFile> output_;
};

void finish_all(std::list<FileTask>& tasks) {
  for (FileTask& task : tasks) {
    if (!task.convert()) {
      task.write();
    }
  }
  for (; !tasks.empty(); tasks.pop_front()) {
    tasks.front().write();
    tasks.front().report();
  }
}

} // namespace

// Small files go through each stage together: the system's code and ours would otherwise push each
// other out of the processor's caches for every file.
void run_routes(const std::vector<Route>& routes, std::size_t first, std::size_t end,
                const RouteListener& listener) {
  std::list<FileTask> waiting;
  for (std::size_t index = first; index < end; ++index) {
    if (!routes[index].is_regular) { // whoever feeds a pipe may wait for the results so far
      finish_all(waiting);
    }
    if (!waiting.emplace_back(routes[index], index, listener).read()) {
      finish_all(waiting);
    }
  }
  finish_all(waiting);
}

} // namespace svgnorm::cli
