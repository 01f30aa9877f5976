#pragma once

#include "scene/model/node.hpp"

#include <functional>

namespace svgnorm::scene {

// Ways to deal the nodes out.

/// As --only spells it: #rrggbb, or currentColor. A gradient has its mean, and a pattern none.
std::string color_name(const Paint& paint);
/// Those of the visible paints, also in patterns, in order.
std::vector<std::string> colors_in(const Nodes& nodes);

/// Some of the nodes, inside copies of the groups that were around them.
struct Share {
  std::string name;
  Nodes nodes;
};

/// Gives the name of the share for a node that is no group, or for an empty group.
using Dealer = std::function<std::string(const Node& node)>;

/// In the order in which they first appear.
std::vector<Share> dealt(const Nodes& nodes, const Dealer& share_of);

/// The same for a node that may go into several shares, or none.
using ManyDealer = std::function<std::vector<std::string>(const Node& node)>;
std::vector<Share> dealt_to_many(const Nodes& nodes, const ManyDealer& shares_of);

/// Afterwards a fill and a stroke that differ in colour are two nodes.
void part_colors(Nodes& nodes);

/// What has no colour is called "". With `parts_paints`, a fill and its stroke may go apart; else
/// both go with the stroke.
std::vector<Share> by_color(Nodes nodes, bool parts_paints);
/// One for each outermost layer; what is in none is called "". With `keeps_order`, a name that
/// comes again starts a new share, so that they stack up to the same picture.
std::vector<Share> by_layer(const Nodes& nodes, bool keeps_order);
/// One for each operation, called as in "Cut line ff0000". With `keeps_order`, an operation that
/// comes again starts a new share. `by_width` is as for `operation_key`.
std::vector<Share> by_operation(const Nodes& nodes, bool by_width, bool keeps_order);

} // namespace svgnorm::scene
