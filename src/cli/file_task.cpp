#include "cli/file_task.hpp"

#include "base/format.hpp"
#include "convert/gzip.hpp"
#include "convert/line_stream.hpp"
#include "io/input_file.hpp"
#include "io/output_file.hpp"
#include "report/preview.hpp"

namespace svgnorm {
namespace {

class FileTask {
public:
  FileTask(const Job& job, const ConvertSettings& settings, FileOutcome& outcome)
      : job_(job), settings_(settings), outcome_(outcome),
        input_(job.input, settings.convert.max_size) {}

  void run(const std::function<void(const FileOutcome&)>& on_progress) {
    if (settings_.in_place && !input_.is_regular()) {
      throw InputError("not a regular file, so it cannot be changed in place");
    }
    // The others must know the whole result before they write any of it.
    if (settings_.convert.path_data && !settings_.strict && !job_.replaces_input &&
        !has_gzip_name() && !compares()) {
      while (input_.bytes().size() < LineStream::start_size && input_.read_more()) {
      }
      if (LineStream::accepts(input_.bytes())) {
        stream_lines(on_progress);
        return;
      }
    }
    // Writing straight into the input would change mapped pages that are yet to be read.
    if (input_.is_large() && (can_take_back(job_.output) || !input_.is_at(job_.output))) {
      input_.map_or_read();
    } else {
      input_.read_to_end();
    }
    try {
      convert_whole();
    } catch (const std::exception&) {
      input_.require_intact(); // the likelier cause
      throw;
    }
  }

private:
  bool has_gzip_name() const {
    return ends_ignoring_case(job_.output, ".svgz") || ends_ignoring_case(job_.output, ".gz");
  }

  // With what the output holds now.
  bool compares() const { return (settings_.check || settings_.update) && !job_.output.empty(); }

  void stream_lines(const std::function<void(const FileOutcome&)>& on_progress) {
    LineStream stream(input_.bytes(), settings_.convert);
    std::optional<OutputFile> output;
    if (!job_.output.empty()) {
      output.emplace(job_.output);
    }
    for (bool has_more = true;; has_more = input_.read_more()) {
      Converted lines = stream.convert_next(input_.bytes(), !has_more);
      add_to_outcome(lines);
      if (output) {
        output->write(lines.source, lines.edits);
      }
      on_progress(outcome_);
      if (!has_more) {
        break;
      }
      input_.consume(lines.source.size());
    }
    if (output) {
      output->commit();
    }
  }

  bool is_to_be_compressed() const {
    return job_.replaces_input ? is_gzip(input_.bytes()) : has_gzip_name();
  }

  OutputFile& output() {
    return output_ ? *output_
                   : output_.emplace(job_.output, job_.replaces_input   ? Replaces::only_copy
                                                  : job_.has_new_folder ? Replaces::nothing
                                                                        : Replaces::anything);
  }

  // A large result is written while it is being made, but only where an error can take it back.
  Sink early_sink() {
    if (!input_.is_large() || settings_.preview || compares()) {
      return {};
    }
    if (job_.output.empty()) {
      return [](std::string_view) {};
    }
    if (is_to_be_compressed() || !can_take_back(job_.output)) {
      return {};
    }
    return [this](std::string_view bytes) { output().write(bytes); };
  }

  void convert_whole() {
    Converted converted = convert(input_.bytes(), settings_.convert, early_sink());
    input_.require_intact();
    add_to_outcome(converted);
    if (job_.replaces_input && !converted.nothing_left.empty()) {
      throw InputError(converted.nothing_left);
    }
    if (settings_.strict && !outcome_.warnings.empty()) {
      throw InputError(formatted("not written: {} under --strict",
                                 counted(outcome_.warnings.size(), "warning")));
    }
    if (settings_.preview && !settings_.convert.path_data &&
        converted.source.size() <= Preview::largest_picture) {
      outcome_.source = converted.source;
      outcome_.result = settings_.writes_svg() ? converted.bytes() : "";
    }
    if (job_.part_files) {
      outcome_.parts = job_.part_files->deliver(job_.output, converted.parts, settings_);
      return;
    }
    const bool is_left_alone = job_.output.empty() || (job_.replaces_input && !outcome_.changed);
    const Buffer compressed =
        !is_left_alone && is_to_be_compressed() ? converted.compressed() : Buffer();
    const bool is_current =
        is_left_alone ||
        (compares() && (is_to_be_compressed() ? has_bytes(job_.output, compressed.view())
                                              : has_bytes(job_.output, converted.bytes())));
    if (settings_.check && compares()) {
      outcome_.output = job_.output;
      outcome_.is_stale = !is_current;
    }
    if (is_current || settings_.check) {
      return;
    }
    if (is_to_be_compressed()) {
      output().write(compressed.view());
    } else if (!converted.streamed_size) {
      output().write(converted.source, converted.edits);
    }
    input_.close();
    output().commit();
  }

  void add_to_outcome(Converted& converted) {
    outcome_.append(std::move(converted.findings));
    outcome_.bytes_in += converted.source.size();
    outcome_.bytes_out += settings_.stats ? converted.size() : 0;
  }

  const Job& job_;
  const ConvertSettings& settings_;
  FileOutcome& outcome_;
  InputFile input_;
  std::optional<OutputFile> output_;
};

} // namespace

FileOutcome run_job(const Job& job, const ConvertSettings& settings,
                    const std::function<void(const FileOutcome&)>& on_progress) {
  FileOutcome outcome;
  outcome.path = job.input == "-" ? "<stdin>" : job.input;
  try {
    if (!job.error.empty()) {
      throw InputError(job.error);
    }
    FileTask(job, settings, outcome).run(on_progress);
    return outcome;
  } catch (const std::bad_alloc&) {
    outcome.records = std::vector<PathRecord>();
    outcome.warnings = {};
    outcome.error = {{}, "out of memory"};
  } catch (const ConvertError& error) {
    outcome.error = {error.position, error.what()};
  } catch (const std::exception& error) {
    outcome.error = {{}, error.what()};
  }
  // Nothing was written, so nothing counts.
  FileOutcome failed;
  failed.path = std::move(outcome.path);
  failed.warnings = std::move(outcome.warnings);
  failed.error = std::move(outcome.error);
  return failed;
}

} // namespace svgnorm
