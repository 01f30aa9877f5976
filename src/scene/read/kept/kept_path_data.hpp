#pragma once

#include "arc/accuracy.hpp"
#include "scene/read/page/canvas.hpp"
#include "svg/document/placement_table.hpp"

namespace svgnorm {

/// Converts the path data in what is kept as written, within the bound that holds for the rest.
class KeptPathData {
public:
  KeptPathData(SourceDocument& source, const Canvas& canvas, const Accuracy& accuracy,
               Detail detail)
      : source_(source), canvas_(canvas), accuracy_(accuracy), detail_(detail) {}

  std::string converted(ElementId element, std::string data);

private:
  double scale_of(ElementId element);

  SourceDocument& source_;
  const Canvas& canvas_;
  Accuracy accuracy_;
  Detail detail_;
  std::optional<PlacementTable> placements_;
};

} // namespace svgnorm
