#pragma once

#include "api/options/settings.hpp"
#include "rewrite/plan.hpp"

namespace svgnorm {

/// All that a conversion is to do. Nothing after it asks what the options were.
struct Plan {
  std::variant<RewritePlan, FlattenPlan> work = {};
  std::size_t max_size = default_size_limit; ///< after decompression
  bool is_utf8 = false;       ///< whatever it declares, as for a string from JavaScript
  EnumSet<Code> allowed = {}; ///< such messages are left out
  FrontEnd front_end = FrontEnd::command;

  /// Null for edits in place.
  FlattenPlan* flattening() { return std::get_if<FlattenPlan>(&work); }
  const FlattenPlan* flattening() const { return std::get_if<FlattenPlan>(&work); }
  bool reads_path_data() const {
    return flattening() == nullptr && std::get<RewritePlan>(work).is_path_data;
  }
  bool splits() const { return flattening() != nullptr && flattening()->split != SplitMode::none; }
  void measure(Detail detail) {
    std::visit([&](auto& own) { own.detail = detail; }, work);
  }
  void use_threads(std::size_t count) {
    std::visit([&](auto& own) { own.threads = count; }, work);
  }
};

/// Applies the target, and draws every conclusion from the options. `idle` gets a note for each
/// option that has no effect. Throws UsageError or InputError for options that contradict each
/// other.
Plan make_plan(Settings settings, std::vector<Message>* idle = nullptr);

/// The part of it that says how closely curves are followed.
Accuracy accuracy_of(const Settings& settings);

} // namespace svgnorm
