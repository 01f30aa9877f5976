#include "cli/build_plan.hpp"
#include "cli/commands.hpp"
#include "cli/file_task.hpp"
#include "cli/manual.hpp"
#include "cli/messages.hpp"
#include "cli/prune.hpp"
#include "cli/report/reports.hpp"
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
  Collector(const std::list<PlannedOutput>& outputs, std::size_t route_count)
      : outputs_(outputs), settings_(outputs.front().own()),
        printer_(route_count, settings_.quiet) {}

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
    if (totals_.failed == 0 && any_chosen([](const ConvertSettings& one) { return one.prune; })) {
      prune();
    }
    write_file("-", would_change_);
    if (settings_.stats) {
      const auto changes = [&](bool rewrite::RewritePlan::*what) {
        return any_chosen([&](const ConvertSettings& one) {
          const auto* const rewrite = std::get_if<rewrite::RewritePlan>(&one.plan.work);
          return rewrite == nullptr || rewrite->transforms || rewrite->*what;
        });
      };
      print_to_stderr(stats_text(totals_, changes(&rewrite::RewritePlan::shapes),
                                 changes(&rewrite::RewritePlan::transforms)));
    }
    if (settings_.report) {
      write_side_output(*settings_.report, [&](const Sink& sink) { report_.write(totals_, sink); });
    }
    if (settings_.preview) {
      write_side_output(*settings_.preview,
                        [&](const Sink& sink) { sink(preview_.page(totals_)); });
    }
    return totals_.failed > 0 || has_failed_to_prune_ ? exit_error
           : has_listed_                              ? exit_would_change
                                                      : exit_done;
  }

private:
  template <typename Test>
  bool any_chosen(const Test& test) const {
    return any_of(outputs_, [&](const PlannedOutput& output) {
      return output.is_chosen && test(output.own());
    });
  }

  void list_under_check(const std::string& name) {
    has_listed_ = has_listed_ || settings_.check;
    if (settings_.check && settings_.report != "-" && settings_.preview != "-") {
      would_change_ += name + (settings_.null_separated ? '\0' : '\n');
    }
  }

  void prune() {
    std::vector<std::string>& pruned = totals_.pruned.emplace();
    for (std::string& path : stale_outputs(outputs_, parts_)) {
      if (settings_.check) {
        list_under_check(path);
        totals_.stale = totals_.stale.value_or(0) + 1;
      } else if (!remove_file(path.c_str())) {
        print_to_stderr(
            formatted("{}: error: {}\n", printable(path), system_error("remove").what()));
        has_failed_to_prune_ = true;
        continue;
      } else if (!settings_.quiet) {
        print_to_stderr(formatted("svgnorm: removed {}, which no input gives\n", printable(path)));
      }
      pruned.push_back(std::move(path));
    }
  }

  void write_side_output(const std::string& path,
                         const std::function<void(const Sink&)>& make) const {
    if (any_chosen([](const ConvertSettings& one) { return one.update; })) {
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
    if (outcome.parts.empty() && outcome.is_stale.value_or(outcome.changed)) {
      list_under_check(outcome.is_stale ? outcome.output : outcome.path);
    }
    for (const PartOutcome& part : outcome.parts) {
      parts_.push_back(part.output);
      if (part.is_stale.value_or(false)) {
        list_under_check(part.output);
      }
    }
    if (settings_.report) {
      report_.add(outcome);
    }
    if (settings_.preview) {
      preview_.add(std::move(outcome));
    }
  }

  const std::list<PlannedOutput>& outputs_;
  const RunSettings& settings_;
  std::mutex mutex_;
  std::map<std::size_t, FileOutcome> early_;
  MessagePrinter printer_;
  Totals totals_;
  std::string would_change_;
  bool has_listed_ = false;
  bool has_failed_to_prune_ = false;
  std::vector<std::string> parts_;
  JsonReport report_;
  Preview preview_;
};

// What needs a look into the inputs, and is still known before any is written.
void survey(PlannedOutput& output, std::size_t threads) {
  for (ConvertSettings& settings : output.settings) {
    scene::FlattenPlan* const flattening = settings.plan.flattening();
    const auto count =
        std::count_if(output.routes.begin(), output.routes.end(),
                      [&](const Route& route) { return route.settings == &settings; });
    if (count > 1 && flattening != nullptr && !flattening->picks.empty()) {
      for (messages::Message& warning : check_picks(output.routes, settings)) {
        output.messages.emplace_back(settings.place, std::move(warning));
      }
      flattening->picks.must_match = false;
    }
  }
  if (output.own().plan.splits()) {
    refuse_part_clashes(output.routes, threads);
  }
}

// Those of the chosen outputs, one after the other.
std::vector<Route> routes_of(std::list<PlannedOutput>& outputs) {
  std::vector<Route> routes;
  for (PlannedOutput& output : outputs) {
    if (!output.own().config && !output.own().prune) { // nothing looks at them again
      return std::move(output.routes);
    }
    if (output.is_chosen) {
      append_all(routes, output.routes);
    }
  }
  return routes;
}

} // namespace

int run(const Build& build) {
  const ConvertSettings& first = build.outputs.front().settings;
  if (first.inputs.empty() && !first.files_from && is_terminal(standard_input)) {
    print_to_stderr(short_help());
    return exit_error;
  }
  std::list<PlannedOutput> outputs = plan_build(build);
  const std::size_t count = total_of(outputs, [](const PlannedOutput& output) {
    return output.is_chosen ? output.routes.size() : 0;
  });
  // Counting the cores would add to the cost of one icon, which has no use for a second.
  const bool is_one_icon =
      count == 1 && outputs.size() == 1 && is_small_file(outputs.front().routes[0].input);
  const std::size_t threads = first.jobs ? *first.jobs : is_one_icon ? 1 : usable_cores();
  bool has_error = false;
  for (PlannedOutput& output : outputs) {
    if (!output.is_chosen) {
      continue;
    }
    for (ConvertSettings& settings : output.settings) {
      settings.plan.use_threads(
          std::max<std::size_t>(1, threads / std::max<std::size_t>(1, count)));
    }
    at_place_of(output.own(), [&] { survey(output, threads); });
    for (const auto& [place, message] : output.messages) {
      has_error = tell(place, message, output.own()) || has_error;
    }
  }
  if (has_error) {
    return exit_error;
  }
  const std::vector<Route> routes = routes_of(outputs);
  Collector collector(outputs, routes.size());
  const RouteListener listener{
      [&](std::size_t index, const FileOutcome& outcome) {
        collector.show_progress(index, outcome);
      },
      [&](std::size_t index, FileOutcome outcome) { collector.add(index, std::move(outcome)); }};
  // Each thread gets many turns, so that all end together.
  const std::size_t at_a_time = std::clamp<std::size_t>(routes.size() / threads / 16, 1, 32);
  run_in_parallel((routes.size() + at_a_time - 1) / at_a_time, threads, [&](std::size_t turn) {
    run_routes(routes, turn * at_a_time, std::min(routes.size(), (turn + 1) * at_a_time), listener);
  });
  return collector.finish();
}

} // namespace svgnorm::cli
