#pragma once

#include "scene/model/operation_keys.hpp"

namespace svgnorm::scene {

/// The nearest colour of AutoCAD's index. Black and white are both 7, which shows on any ground.
int color_index_of(std::uint32_t rgb);

struct DxfLayering {
  bool by_width = false;   ///< as for `operation_key`
  bool cuts_fills = false; ///< along their edges, so they are not called engravings
};

/// A DXF layer for each named layer, and for each colour outside them. Engravings get one of their
/// own, and so does each width of a laser's lines.
class DxfLayers {
public:
  struct Layer {
    std::string name; ///< by the rules of R12
    int color_index;
    std::string renamed; ///< the drawing's name, if those rules have changed more than its spaces
  };

  DxfLayers(const std::vector<ToolPath>& paths, bool cuts_fills);

  const std::string& name_for(const ToolPath& path) const;
  const std::vector<Layer>& all() const { return layers_; }

private:
  std::vector<Layer> layers_;
  std::map<OperationKey, std::size_t> places_;
};

} // namespace svgnorm::scene
