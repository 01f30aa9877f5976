#pragma once

#include "scene/read/read.hpp"

namespace svgnorm::scene {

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
