#include "scene/model/parts.hpp"
#include "scene/model/operation_keys.hpp"
#include "support/format.hpp"

#include <set>
#include <utility>

namespace svgnorm::scene {
namespace {

class Dealing {
public:
  /// `is_whole` says of a group that it is dealt as one.
  Dealing(ManyDealer share_of, bool (*is_whole)(const Node&))
      : share_of_(std::move(share_of)), is_whole_(is_whole) {}

  std::vector<Share> shares_of(const Nodes& nodes) && {
    deal(nodes);
    for (Share& share : shares_) {
      share.nodes = copy_of(std::move(share.nodes));
    }
    return std::move(shares_);
  }

private:
  void deal(const Nodes& nodes) {
    for (const Node& node : nodes) {
      const auto* const group = std::get_if<Group>(&node.content);
      if (group == nullptr || group->children.empty() || is_whole_(node)) {
        for (const std::string& name : share_of_(node)) {
          home_in(name).push_back(node);
        }
      } else {
        around_.push_back(&node);
        deal(group->children);
        around_.pop_back();
      }
    }
  }

  Nodes& home_in(const std::string& name) {
    const auto [entry, is_new] = places_.try_emplace(name, shares_.size());
    if (is_new) {
      shares_.push_back({name, {}});
      opened_.emplace_back();
    }
    Nodes* home = &shares_[entry->second].nodes;
    std::vector<const Node*>& opened = opened_[entry->second];
    opened.erase(std::mismatch(opened.begin(), opened.end(), around_.begin(), around_.end()).first,
                 opened.end());
    for (std::size_t depth = 0; depth < around_.size(); ++depth) {
      if (const Node& outer = *around_[depth]; depth == opened.size()) {
        const auto& group = std::get<Group>(outer.content);
        // A label of its own, since only one copy can have the id.
        home->push_back(
            {Group{{},
                   group.opacity,
                   group.blend_mode,
                   group.isolates,
                   group.clip_or_mask,
                   group.effect,
                   group.offset},
             outer.identity ? std::make_shared<const Identity>(*outer.identity) : nullptr});
        opened.push_back(&outer);
      }
      home = &std::get<Group>(home->back().content).children;
    }
    return *home;
  }

  ManyDealer share_of_;
  bool (*is_whole_)(const Node&);
  std::vector<const Node*> around_;
  std::vector<Share> shares_;
  std::vector<std::vector<const Node*>> opened_; ///< the groups at the end of each share
  std::map<std::string, std::size_t> places_;
};

// A number and a space before its name have kept a share apart from its namesakes.
std::vector<Share> without_numbers(std::vector<Share> shares) {
  for (Share& share : shares) {
    share.name.erase(0, share.name.find(' ') + 1);
  }
  return shares;
}

void add_colors(const Nodes& nodes, std::set<const Tile*>& seen, std::vector<std::string>& colors) {
  for_each_painted(nodes, [&](const Node&, const PathNode& shape) {
    for (const Paint* const paint : {&shape.fill, &shape.stroke}) {
      const auto* const pattern = server_of<Pattern>(*paint);
      if (pattern != nullptr && seen.insert(pattern->content.get()).second) {
        add_colors(pattern->content->nodes, seen, colors);
      } else if (pattern == nullptr && paint->is_visible()) {
        colors.push_back(color_name(*paint));
      }
    }
  });
}

} // namespace

std::string color_name(const Paint& paint) {
  if (server_of<Pattern>(paint) != nullptr) {
    return "";
  }
  return paint.kind == Paint::Kind::current_color ? "currentColor"
                                                  : formatted("#{:06x}", mean_color(paint).rgb);
}

std::vector<std::string> colors_in(const Nodes& nodes) {
  std::set<const Tile*> seen;
  std::vector<std::string> colors;
  add_colors(nodes, seen, colors);
  return colors;
}

std::vector<Share> dealt(const Nodes& nodes, const Dealer& share_of) {
  return dealt_to_many(nodes, [&](const Node& node) { return std::vector{share_of(node)}; });
}

std::vector<Share> dealt_to_many(const Nodes& nodes, const ManyDealer& shares_of) {
  return Dealing(shares_of, [](const Node&) { return false; }).shares_of(nodes);
}

void part_colors(Nodes& nodes) {
  for_each_painted(nodes, [&](Node& node, PathNode& shape) {
    if (shape.fill.is_visible() && shape.stroke.is_visible() &&
        color_name(shape.fill) != color_name(shape.stroke)) {
      replace_content(node, fill_and_stroke_of(std::move(shape)));
    }
  });
}

std::vector<Share> by_color(Nodes nodes, bool parts_paints) {
  if (parts_paints) {
    part_colors(nodes);
  }
  return dealt(nodes, [](const Node& node) {
    const auto* const shape = std::get_if<PathNode>(&node.content);
    return shape != nullptr ? color_name(tool_paint(*shape)) : "";
  });
}

std::vector<Share> by_layer(const Nodes& nodes, bool keeps_order) {
  std::size_t stretch = 0;
  std::string last;
  const ManyDealer share_of = [&](const Node& node) {
    const std::string name = is_layer(node) ? node.identity->layer : "";
    stretch += (keeps_order && std::exchange(last, name) != name) || is_a_pause(name) ? 1 : 0;
    return std::vector{formatted("{} {}", keeps_order || is_a_pause(name) ? stretch : 0, name)};
  };
  return without_numbers(Dealing(share_of, is_layer).shares_of(nodes));
}

std::vector<Share> by_operation(const Nodes& nodes, bool by_width, bool keeps_order) {
  const std::vector<ToolPath> paths = tool_paths_of(nodes, by_width);
  const auto name_of = [](const ToolPath& path) {
    return formatted("{}{}{} {:06x}", path.key.layer, path.key.layer.empty() ? "" : " ",
                     path.key.role(), mean_color(tool_paint(*path.shape)).rgb);
  };
  std::map<std::string, std::set<double>> widths;
  for (const ToolPath& path : paths) {
    widths[name_of(path)].insert(path.key.width);
  }
  std::map<OperationKey, std::size_t> numbers;
  std::size_t next = 0;
  return without_numbers(dealt_to_many(nodes, [&](const Node& node) -> std::vector<std::string> {
    if (!std::holds_alternative<PathNode>(node.content)) {
      return std::holds_alternative<Group>(node.content) ? std::vector<std::string>()
                                                         : std::vector<std::string>{" "};
    }
    const ToolPath& path = paths[next];
    if (keeps_order && next > 0 && paths[next - 1].key != path.key) {
      numbers.clear();
    }
    const std::string name = name_of(path);
    return {formatted("{} {}{}", numbers.try_emplace(path.key, next++).first->second, name,
                      widths[name].size() > 1 ? formatted(" {} wide", path.key.width) : "")};
  }));
}

} // namespace svgnorm::scene
