#include "cli/file_task.hpp"

#include "io/gzip.hpp"
#include "io/output_file.hpp"
#include "platform/huge_pages.hpp"
#include "report/preview.hpp"
#include "rewrite/rewrite.hpp"
#include "text/format.hpp"
#include "xml/encoding.hpp"

namespace svgnorm {
namespace {

// The size of the whole lines at the start of `bytes`. The first `searched` hold no line end.
std::size_t whole_lines_size(std::string_view bytes, std::size_t searched,
                             const Encoding& encoding) {
  std::string line_end(encoding.unit, '\0');
  line_end[encoding.big_endian ? encoding.unit - 1 : 0] = '\n';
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
  FileTask(const Job& job, const ConvertSettings& settings, FileOutcome& outcome)
      : job_(job), settings_(settings), outcome_(outcome), input_(job.input, settings.max_size) {}

  void run(const std::function<void(const FileOutcome&)>& on_progress) {
    if (settings_.in_place && !input_.is_regular()) {
      throw InputError("not a regular file, so it cannot be changed in place");
    }
    // The others must know the whole result before they write any of it.
    if (settings_.path_data && !settings_.strict && !job_.replaces_input && !has_gzip_name()) {
      while (input_.bytes().size() < 4 && input_.read_more()) {
      }
      if (!is_gzip(input_.bytes())) {
        stream_lines(on_progress);
        return;
      }
    }
    convert_whole();
  }

private:
  bool has_gzip_name() const {
    return ends_ignoring_case(job_.output, ".svgz") || ends_ignoring_case(job_.output, ".gz");
  }

  void stream_lines(const std::function<void(const FileOutcome&)>& on_progress) {
    const Encoding encoding = detect_wide_encoding(input_.bytes());
    std::optional<OutputFile> output;
    if (!job_.output.empty()) {
      output.emplace(job_.output);
    }
    std::size_t searched = 0;
    for (bool has_more = true;; has_more = input_.read_more()) {
      const std::string_view held = input_.bytes();
      const std::string_view lines =
          held.substr(0, has_more ? whole_lines_size(held, searched, encoding) : npos);
      const EditList edits = convert(lines, encoding);
      if (output) {
        output->write(lines, edits);
      }
      on_progress(outcome_);
      if (!has_more) {
        break;
      }
      input_.consume(lines.size());
      searched = input_.bytes().size();
    }
    if (output) {
      output->commit();
    }
  }

  void convert_whole() {
    input_.read_to_end();
    const bool was_compressed = is_gzip(input_.bytes());
    const Buffer decompressed =
        was_compressed ? decompress(input_.bytes(), settings_.max_size) : Buffer();
    const std::string_view bytes = was_compressed ? decompressed.view() : input_.bytes();
    if (job_.runs_alone) {
      prefer_huge_pages_for_heap(4 * bytes.size(), HeapUsers::all_threads);
    }
    const EditList edits = convert(bytes, settings_.path_data ? detect_wide_encoding(bytes)
                                                              : detect_xml_encoding(bytes));
    if (settings_.strict && !outcome_.warnings.empty()) {
      throw InputError(formatted("not written: {} under --strict",
                                 counted(outcome_.warnings.size(), "warning")));
    }
    if (settings_.preview && !settings_.path_data && bytes.size() <= Preview::largest_picture) {
      outcome_.source = bytes;
      outcome_.result = edits.applied_to(bytes);
    }
    if (job_.output.empty() || (job_.replaces_input && edits.empty())) {
      return;
    }
    OutputFile output(job_.output, job_.replaces_input   ? Replaces::only_copy
                                   : job_.has_new_folder ? Replaces::nothing
                                                         : Replaces::anything);
    if (job_.replaces_input ? was_compressed : has_gzip_name()) {
      output.write(compress(edits.applied_to(bytes)).view());
    } else {
      output.write(bytes, edits);
    }
    output.commit();
  }

  // Returns the edits to `bytes`, and adds everything else to the outcome.
  EditList convert(std::string_view bytes, Encoding encoding) {
    const SourceText source(bytes, std::move(encoding));
    PositionFinder finder(source.text());
    const auto position_of = [&](std::size_t offset) {
      const Position position = finder.at(offset);
      return Position{position.line == 0 ? 0 : position.line + lines_before_, position.column};
    };
    RewriteResult result;
    try {
      result = (settings_.path_data ? rewrite_path_lines : rewrite_document)(source.text(),
                                                                             settings_.rewrite);
    } catch (const InputError& error) {
      outcome_.error = {position_of(error.offset), error.what()};
      throw;
    }
    for (Warning& warning : result.warnings) {
      outcome_.warnings.push_back({position_of(warning.offset), std::move(warning.text)});
    }
    for (PathRecord& record : result.records) {
      record.position = position_of(record.offset);
      outcome_.records.push_back(std::move(record));
    }
    if (settings_.path_data) {
      lines_before_ = position_of(source.text().size()).line - 1;
    }
    EditList edits = source.to_byte_edits(std::move(result.edits));
    outcome_.changed = outcome_.changed || !edits.empty();
    outcome_.counts += result.counts;
    outcome_.view = result.view;
    outcome_.bytes_in += bytes.size();
    if (settings_.stats) {
      edits.for_each_run(bytes, [&](std::string_view run) { outcome_.bytes_out += run.size(); });
    }
    return edits;
  }

  const Job& job_;
  const ConvertSettings& settings_;
  FileOutcome& outcome_;
  InputFile input_;
  std::size_t lines_before_ = 0;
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
    outcome.records = {};
    outcome.warnings = {};
    outcome.error = {{}, "out of memory"};
  } catch (const std::exception& error) {
    outcome.error = outcome.error.value_or(Message{{}, error.what()});
  }
  // Nothing was written, so nothing counts.
  FileOutcome failed;
  failed.path = std::move(outcome.path);
  failed.warnings = std::move(outcome.warnings);
  failed.error = std::move(outcome.error);
  return failed;
}

} // namespace svgnorm
