#pragma once

#include "api/options/settings.hpp"
#include "rewrite/context/plan.hpp"

namespace svgnorm::api {

/// All that a conversion is to do. Nothing after it asks what the options were.
struct Plan {
  std::variant<rewrite::RewritePlan, scene::FlattenPlan> work = {};
  std::size_t max_size = default_size_limit; ///< after decompression
  bool is_utf8 = false;                 ///< whatever it declares, as for a string from JavaScript
  EnumSet<messages::Code> allowed = {}; ///< such messages are left out
  FrontEnd front_end = FrontEnd::command;
  std::optional<Flag> needs_document = {}; ///< the first option that changes more than path data

  /// Null for edits in place.
  scene::FlattenPlan* flattening() { return std::get_if<scene::FlattenPlan>(&work); }
  const scene::FlattenPlan* flattening() const { return std::get_if<scene::FlattenPlan>(&work); }
  bool reads_path_data() const {
    return flattening() == nullptr && std::get<rewrite::RewritePlan>(work).is_path_data;
  }
  bool splits() const {
    return flattening() != nullptr && flattening()->split != scene::SplitMode::none;
  }
  void measure(messages::Detail detail) {
    std::visit([&](auto& own) { own.detail = detail; }, work);
  }
  void use_threads(std::size_t count) {
    std::visit([&](auto& own) { own.threads = count; }, work);
  }
};

/// Applies the target, and draws every conclusion from the options. `idle` gets a note for each
/// option that has no effect. Throws UsageError or InputError for options that contradict each
/// other.
Plan make_plan(Settings settings, std::vector<messages::Message>* idle = nullptr);

/// The part of it that says how closely curves are followed.
arc::Accuracy accuracy_of(const Settings& settings);

} // namespace svgnorm::api
