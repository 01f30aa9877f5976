#include "scene/machine/operations.hpp"
#include <map>

namespace svgnorm::scene {
namespace {

void stroke_with_its_fill(PathNode& shape, double width) {
  shape.stroke = shape.fill;
  shape.stroke.kind =
      shape.stroke.kind == Paint::Kind::initial ? Paint::Kind::color : shape.stroke.kind;
  shape.stroke_style = {};
  shape.stroke_style.width = width;
}

class Gatherer {
public:
  Gatherer(MachineJob& job, PassContext& context, const OperationsPlan& plan)
      : job_(job), context_(context), plan_(plan),
        thinnest_(context.outliner.budget().for_geometry()) {}

  /// Returns whether the nodes hold a path or a layer.
  bool gather(Nodes& nodes, std::size_t layer, double opacity) {
    bool has_any = false;
    for (Node& node : nodes) {
      if (std::holds_alternative<Group>(node.content)) {
        has_any = gather_group(node, layer, opacity) || has_any;
      } else if (auto* const shape = std::get_if<PathNode>(&node.content)) {
        shape->opacity *= opacity;
        add(std::move(node), layer);
        has_any = true;
      } else {
        std::get<KeptNode>(node.content).opacity *= opacity;
        job_.kept.push_back(std::move(node));
      }
    }
    return has_any;
  }

private:
  bool gather_group(Node& node, std::size_t parent, double opacity) {
    auto& group = std::get<Group>(node.content);
    if (!is_layer(node)) {
      if (group.children.size() == 1 && !group.children[0].identity) {
        group.children[0].identity = node.identity;
      }
      return gather(group.children, parent, opacity * group.opacity);
    }
    const JobLayer own{node.identity, parent,
                       layer_path(job_.layers[parent].path, node.identity->layer)};
    if (is_a_pause(node.identity->layer)) {
      layer_places_.erase({parent, node.identity->layer});
      pause();
    }
    const auto [entry, is_new] =
        layer_places_.try_emplace({parent, node.identity->layer}, job_.layers.size());
    if (is_new) {
      job_.layers.push_back(own);
    }
    if (!gather(group.children, entry->second, opacity * group.opacity)) {
      // Each pause of a plotter counts, though all have one name.
      job_.operations.push_back({{own.path, ""}, job_.layers.size()});
      job_.layers.push_back(own);
      pause();
    }
    return true;
  }

  // No later line may move before it.
  void pause() {
    if (plan_.empty_layers_pause) {
      operation_places_.clear();
    }
  }

  void make_line_if_thin(PathNode& shape) const {
    Path lines;
    for (const Contour& contour : *shape.path) {
      std::optional<Contour> line = line_along(contour, thinnest_);
      if (!line) {
        return;
      }
      lines.push_back(std::move(*line));
    }
    shape.path = std::make_shared<const Path>(std::move(lines));
    stroke_with_its_fill(shape, thinnest_);
    if (context_.plan.cuts_parts) {
      context_.log.say(shape.offset, messages::thin_fill());
    }
  }

  void add(Node&& node, std::size_t layer) {
    constexpr double pen_share = 5; // of the tolerance: a quarter of a millimetre, by default
    auto& shape = std::get<PathNode>(node.content);
    move_into_space(shape);
    if (!shape.stroke.is_visible() && !shape.is_area) {
      make_line_if_thin(shape);
    }
    if (!shape.stroke.is_visible() && plan_.strokes_fills) {
      stroke_with_its_fill(shape, pen_share * context_.outliner.budget().tolerance());
    }
    if (shape.stroke.is_visible()) {
      shape.fill = {};
      shape.fill_rule = FillRule::nonzero;
      node.identity = shape.path->size() == 1 ? node.identity : nullptr;
    }
    const OperationKey key =
        operation_key(shape, job_.layers[layer].path, context_.plan.widths_are_operations);
    const auto [entry, is_new] =
        operation_places_.try_emplace({layer, key, marks_in(shape.marks)}, job_.operations.size());
    if (is_new) {
      job_.operations.push_back({key, layer});
    }
    const std::shared_ptr<const Path> path = std::exchange(shape.path, nullptr);
    for (const Contour& contour : *path) {
      if (!contour.curves.empty()) {
        job_.operations[entry->second].tracks.push_back(
            {contour, static_cast<std::uint32_t>(job_.owners.size())});
      }
    }
    job_.owners.push_back(std::move(node));
  }

  MachineJob& job_;
  PassContext& context_;
  const OperationsPlan& plan_;
  double thinnest_; ///< a thinner fill is a line
  std::map<std::pair<std::size_t, std::string>, std::size_t> layer_places_; ///< by parent and name
  std::map<std::tuple<std::size_t, OperationKey, Marks>, std::size_t> operation_places_;
};

// The layer's group at the end of the nodes, which is started unless it stands there already.
Nodes& open_layer(const std::vector<JobLayer>& layers, std::size_t layer, Nodes& root,
                  std::vector<const Identity*>& latest) {
  if (layer == 0) {
    return root;
  }
  Nodes& home = open_layer(layers, layers[layer].parent, root, latest);
  if (home.empty() || latest[layer] == nullptr || home.back().identity.get() != latest[layer]) {
    // A copy, since only one group can have the id.
    latest[layer] =
        home.emplace_back(Node{Group{}, std::make_shared<const Identity>(*layers[layer].identity)})
            .identity.get();
  }
  return std::get<Group>(home.back().content).children;
}

} // namespace

MachineJob job_of(Nodes nodes, PassContext& context, const OperationsPlan& plan) {
  MachineJob job;
  Gatherer(job, context, plan).gather(nodes, 0, 1);
  return job;
}

Nodes nodes_of(MachineJob job) {
  Nodes root;
  std::vector<const Identity*> latest(job.layers.size());
  for (Operation& operation : job.operations) {
    Nodes& home = open_layer(job.layers, operation.layer, root, latest);
    for (auto track = operation.tracks.begin(); track != operation.tracks.end();) {
      const auto first = track;
      Path path;
      do {
        path.push_back(std::move(track->contour));
      } while (++track != operation.tracks.end() && operation.key.is_engraving &&
               track->owner == first->owner);
      PathNode shape = job.owner_of(*first);
      job.owner_of(*first).words = nullptr; // the first has them, for all
      shape.path = std::make_shared<const Path>(std::move(path));
      shape.decimals = std::max(shape.decimals, first->decimals);
      home.push_back(
          {std::move(shape), first->is_whole ? job.owners[first->owner].identity : nullptr});
    }
    operation.tracks = std::vector<Track>();
  }
  append_all(root, std::move(job.kept));
  return root;
}

} // namespace svgnorm::scene
