#pragma once

#include "scene/model/parts.hpp"
#include "scene/read/read.hpp"

namespace svgnorm::scene {

/// Takes the scene through the plan's pipeline. Returns its parts, if it is split by layer or
/// colour. Throws InputError.
std::vector<Share> run_pipeline(Scene& scene, const FlattenPlan& plan, FlattenLog& log);

/// For --trim. It measures a trial result, since only that shows what clips and covers leave.
class InkGauge {
public:
  InkGauge(const svg::Document& document, const FlattenPlan& plan);

  /// In shares of the source's page. Nothing if there is no ink, or if its size is not known, which
  /// it then says. Throws InputError.
  std::optional<Box> ink_of(svg::ElementId symbol, FlattenLog& log);

private:
  FlattenPlan plan_;
  FlattenLog discarded_;
  DrawingReader reader_;
};

} // namespace svgnorm::scene
