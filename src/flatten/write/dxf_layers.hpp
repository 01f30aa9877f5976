#pragma once

#include <cstdint>
#include <map>
#include <set>
#include <string>
#include <vector>

namespace svgnorm {

/// The nearest colour of AutoCAD's index. Black and white are both 7, which shows on any ground.
int color_index_of(std::uint32_t rgb);

/// A DXF layer for each named layer, and for each colour outside them.
class DxfLayers {
public:
  struct Layer {
    std::string name; ///< in ASCII, with nothing that DXF forbids
    int color_index;
  };

  /// `label` is empty outside a named layer.
  const std::string& name_for(const std::string& label, std::uint32_t rgb);
  const std::vector<Layer>& all() const { return layers_; }

private:
  std::vector<Layer> layers_;
  std::map<std::pair<std::string, std::uint32_t>, std::size_t> places_;
  std::set<std::string> taken_; ///< in lower case, as DXF compares them
};

} // namespace svgnorm
