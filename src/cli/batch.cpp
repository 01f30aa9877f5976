#include "cli/commands.hpp"
#include "cli/file_task.hpp"
#include "cli/manual.hpp"
#include "cli/messages.hpp"
#include "cli/report/reports.hpp"
#include "cli/routes.hpp"
#include "messages/wordings.hpp"
#include "support/files/descriptor.hpp"
#include "support/files/input_file.hpp"
#include "support/files/output_file.hpp"
#include "support/files/paths.hpp"
#include "support/format.hpp"
#include "support/threads/parallel.hpp"

#include <map>
#include <mutex>

namespace svgnorm::cli {
namespace {

// Takes outcomes from any thread, and passes them on in input order.
class Collector {
public:
  Collector(const ConvertSettings& settings, std::size_t route_count)
      : settings_(settings), printer_(route_count, settings.quiet, settings.strict) {}

  void show_progress(std::size_t index, const FileOutcome& outcome) {
    const std::lock_guard lock(mutex_);
    if (index == totals_.files) {
      printer_.print_warnings(outcome);
    }
  }

  void add(std::size_t index, FileOutcome outcome) {
    const std::lock_guard lock(mutex_);
    if (index != totals_.files) {
      early_.emplace(index, std::move(outcome));
      return;
    }
    pass_on(std::move(outcome));
    while (!early_.empty() && early_.begin()->first == totals_.files) {
      pass_on(std::move(early_.extract(early_.begin()).mapped()));
    }
  }

  int finish() {
    printer_.finish();
    write_file("-", would_change_);
    if (settings_.stats) {
      const auto* const rewrite = std::get_if<rewrite::RewritePlan>(&settings_.plan.work);
      const bool with_transforms = rewrite == nullptr || rewrite->transforms;
      print_to_stderr(stats_text(totals_, with_transforms || rewrite->shapes, with_transforms));
    }
    if (settings_.report) {
      write_side_output(*settings_.report, [&](const Sink& sink) { report_.write(totals_, sink); });
    }
    if (settings_.preview) {
      write_side_output(*settings_.preview,
                        [&](const Sink& sink) { sink(preview_.page(totals_)); });
    }
    const std::size_t listed = settings_.output ? totals_.stale.value_or(0) : totals_.changed;
    return totals_.failed > 0              ? exit_error
           : settings_.check && listed > 0 ? exit_would_change
                                           : exit_done;
  }

private:
  void write_side_output(const std::string& path,
                         const std::function<void(const Sink&)>& make) const {
    if (settings_.update) {
      std::string bytes;
      make([&](std::string_view more) { bytes += more; });
      if (!has_bytes(path, bytes)) {
        write_file(path, bytes);
      }
      return;
    }
    OutputFile file(path);
    make([&](std::string_view bytes) { file.write(bytes); });
    file.commit();
  }

  void pass_on(FileOutcome outcome) {
    totals_.add(outcome);
    printer_.finish_file(outcome);
    const auto list_if = [&](bool is_listed, const std::string& name) {
      if (is_listed && settings_.check && settings_.report != "-" && settings_.preview != "-") {
        would_change_ += name + (settings_.null_separated ? '\0' : '\n');
      }
    };
    list_if(outcome.parts.empty() && outcome.is_stale.value_or(outcome.changed),
            outcome.is_stale ? outcome.output : outcome.path);
    for (const PartOutcome& part : outcome.parts) {
      list_if(part.is_stale.value_or(false), part.output);
    }
    if (settings_.report) {
      report_.add(outcome);
    }
    if (settings_.preview) {
      preview_.add(std::move(outcome));
    }
  }

  const ConvertSettings& settings_;
  std::mutex mutex_;
  std::map<std::size_t, FileOutcome> early_;
  MessagePrinter printer_;
  Totals totals_;
  std::string would_change_;
  JsonReport report_;
  Preview preview_;
};

void tell_of_the_plan(const ConvertSettings& settings, const std::vector<Route>& routes) {
  const EnumSet<messages::Code>& allowed = settings.plan.allowed;
  for (const messages::Message& message : settings.notes) {
    tell(message, allowed);
  }
  if (routes.empty() && !settings.inputs.empty()) {
    tell(messages::no_input(), allowed);
  }
  if (routes.size() > 1 && settings.output &&
      (ends_ignoring_case(*settings.output, ".svg") ||
       ends_ignoring_case(*settings.output, ".dxf"))) {
    tell(messages::folder_named_svg(printable(*settings.output)), allowed);
  }
}

} // namespace

int run(const ConvertSettings& settings) {
  if (settings.inputs.empty() && !settings.files_from && is_terminal(standard_input)) {
    print_to_stderr(short_help());
    return exit_error;
  }
  const std::vector<Route> routes = plan_routes(settings);
  if (const messages::Message none = messages::no_input();
      routes.empty() && !settings.inputs.empty() && settings.strict &&
      !settings.plan.allowed.contains(messages::Code::files)) {
    throw UsageError(
        formatted("{} [{}]", none.text.text(), messages::name_of(messages::Code::files)));
  }
  if (!settings.quiet) {
    tell_of_the_plan(settings, routes);
  }
  // Counting the cores would add to the cost of one icon, which has no use for a second.
  const bool is_one_icon = routes.size() == 1 && is_small_file(routes[0].input);
  const std::size_t threads = settings.jobs ? *settings.jobs : is_one_icon ? 1 : usable_cores();
  ConvertSettings per_file = settings;
  per_file.plan.use_threads(
      std::max<std::size_t>(1, threads / std::max<std::size_t>(1, routes.size())));
  if (scene::FlattenPlan* const flattening = per_file.plan.flattening();
      routes.size() > 1 && flattening != nullptr && !flattening->picks.empty()) {
    for (const messages::Message& warning : check_picks(routes, per_file.plan)) {
      tell(warning, settings.plan.allowed);
    }
    flattening->picks.must_match = false;
  }
  if (settings.plan.splits()) {
    refuse_part_clashes(routes, per_file.plan, threads);
  }
  Collector collector(settings, routes.size());
  const RouteListener listener{
      [&](std::size_t index, const FileOutcome& outcome) {
        collector.show_progress(index, outcome);
      },
      [&](std::size_t index, FileOutcome outcome) { collector.add(index, std::move(outcome)); }};
  // Each thread gets many turns, so that all end together.
  const std::size_t at_a_time = std::clamp<std::size_t>(routes.size() / threads / 16, 1, 32);
  run_in_parallel((routes.size() + at_a_time - 1) / at_a_time, threads, [&](std::size_t turn) {
    run_routes(routes, turn * at_a_time, std::min(routes.size(), (turn + 1) * at_a_time), per_file,
               listener);
  });
  return collector.finish();
}

} // namespace svgnorm::cli
