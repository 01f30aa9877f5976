#include "flatten/job/job.hpp"
#include "toolpath/dedupe.hpp"
#include "toolpath/join.hpp"
#include <map>

namespace svgnorm {
namespace {

class Gatherer {
public:
  /// A fill under this thickness is a line.
  explicit Gatherer(double thinnest) : thinnest_(thinnest) {}

  void gather(Nodes& nodes, const std::shared_ptr<const Label>& layer, double opacity) {
    for (Node& node : nodes) {
      if (auto* const group = std::get_if<Group>(&node.content)) {
        const bool names_one_path = node.label && node.label->layer.empty() &&
                                    group->children.size() == 1 && !group->children[0].label;
        if (names_one_path) {
          group->children[0].label = node.label;
        }
        gather(group->children, node.label && !node.label->layer.empty() ? node.label : layer,
               opacity * group->opacity);
      } else if (auto* const shape = std::get_if<PathNode>(&node.content)) {
        shape->opacity *= opacity;
        move_into_space(*shape);
        Nodes& operation = operation_for(layer, tool_color(*shape));
        add(std::move(node), operation);
      } else {
        std::get<KeptNode>(node.content).opacity *= opacity;
        kept_.push_back(std::move(node));
      }
    }
  }

  Nodes finish() && {
    std::move(kept_.begin(), kept_.end(), std::back_inserter(operations_));
    return std::move(operations_);
  }

private:
  Nodes& operation_for(const std::shared_ptr<const Label>& layer, const std::string& color) {
    const auto [entry, is_new] =
        places_.try_emplace({layer ? layer->layer : "", color}, operations_.size());
    if (is_new) {
      operations_.push_back({Group{}, layer});
    }
    return std::get<Group>(operations_[entry->second].content).children;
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
    shape.stroke = shape.fill;
    shape.stroke.kind =
        shape.stroke.kind == Paint::Kind::initial ? Paint::Kind::color : shape.stroke.kind;
    shape.stroke_style = {};
    shape.stroke_style.width = thinnest_;
  }

  void add(Node&& node, Nodes& operation) const {
    PathNode& shape = shape_in(node);
    if (!shape.stroke.is_visible()) {
      make_line_if_thin(shape);
    }
    if (shape.stroke.is_visible()) {
      shape.fill = {};
      shape.fill_rule = FillRule::nonzero;
    }
    if (!shape.stroke.is_visible() ||
        (shape.path->size() == 1 && !shape.path->front().curves.empty())) {
      operation.push_back(std::move(node));
      return;
    }
    for (const Contour& contour : *shape.path) {
      if (!contour.curves.empty()) {
        shape_in(operation.emplace_back(Node{shape})).path =
            std::make_shared<const Path>(1, contour);
        shape.words = nullptr; // the first has them, for all
      }
    }
  }

  double thinnest_;
  Nodes operations_;
  Nodes kept_;
  std::map<std::pair<std::string, std::string>, std::size_t> places_; ///< by layer and colour
};

// Gives `change` the lines of each operation, and puts what it leaves in their owners' places.
template <typename Change>
void rework_lines(Scene& scene, const Change& change) {
  for (Nodes* const operation : operations_of(scene)) {
    std::vector<Track> tracks;
    for (std::uint32_t owner = 0; owner < operation->size(); ++owner) {
      if (PathNode& shape = shape_in((*operation)[owner]); shape.stroke.is_visible()) {
        tracks.push_back({std::exchange(shape.path, nullptr)->front(), owner, shape.stage});
      }
    }
    change(tracks);
    Nodes nodes;
    auto track = tracks.begin();
    for (std::uint32_t owner = 0; owner < operation->size(); ++owner) {
      Node& node = (*operation)[owner];
      for (; track != tracks.end() && track->owner == owner; ++track) {
        Path path;
        path.push_back(std::move(track->contour));
        nodes.push_back({node.content, track->is_whole ? node.label : nullptr});
        shape_in(nodes.back()).path = std::make_shared<const Path>(std::move(path));
      }
      if (!shape_in(node).stroke.is_visible()) {
        nodes.push_back(std::move(node));
      }
    }
    *operation = std::move(nodes);
  }
}

void gather_operations(Scene& scene, PassContext& context) {
  Gatherer gatherer(context.outliner.budget().for_geometry());
  gatherer.gather(scene.nodes, nullptr, 1);
  scene.nodes = std::move(gatherer).finish();
}

void scatter_operations(Scene& scene) {
  Nodes nodes;
  for (Node& node : scene.nodes) {
    auto* const operation = std::get_if<Group>(&node.content);
    if (operation == nullptr) {
      nodes.push_back(std::move(node));
      continue;
    }
    const bool goes_on = node.label && !nodes.empty() && nodes.back().label &&
                         nodes.back().label->layer == node.label->layer;
    if (node.label && !goes_on) {
      nodes.push_back({Group{}, std::make_shared<const Label>(*node.label)});
    }
    Nodes& home = node.label ? std::get<Group>(nodes.back().content).children : nodes;
    std::move(operation->children.begin(), operation->children.end(), std::back_inserter(home));
  }
  scene.nodes = std::move(nodes);
  drop_empty(scene.nodes);
}

void join_lines(Scene& scene, PassContext& context) {
  const double gap = context.options.gap ? tolerance_on(scene.page, context.options.gap)
                                         : context.outliner.budget().tolerance();
  rework_lines(scene, [&](std::vector<Track>& tracks) {
    context.figures.joins += join_tracks(tracks, gap);
  });
}

void dedupe_lines(Scene& scene, PassContext& context) {
  const ErrorBudget& budget = context.outliner.budget();
  const double before = cut_length(scene.nodes);
  rework_lines(scene, [&](std::vector<Track>& tracks) {
    dedupe_tracks(tracks, {budget.for_doubles(), 4 * budget.tolerance()});
  });
  context.figures.deduped += before - cut_length(scene.nodes);
}

} // namespace

std::vector<Nodes*> operations_of(Scene& scene) {
  std::vector<Nodes*> operations;
  for (Node& node : scene.nodes) {
    if (auto* const group = std::get_if<Group>(&node.content)) {
      operations.push_back(&group->children);
    }
  }
  return operations;
}

void plan_operations(Scene& scene, PassContext& context) {
  const FlattenOptions& options = context.options;
  if (!options.join && !options.dedupe && options.order == TrackOrder::as_drawn) {
    fit_to_arcs(scene, context);
    return;
  }
  const bool is_inner_first = options.order == TrackOrder::inner;
  Staging staging;
  gather_operations(scene, context);
  if (options.join && is_inner_first) {
    join_lines(scene, context); // loose edges may close around something
  }
  if (options.dedupe && is_inner_first) {
    stage_inner_first(scene, context, staging);
  }
  if (options.dedupe) {
    dedupe_lines(scene, context);
  }
  if (options.join) {
    join_lines(scene, context);
  }
  fit_to_arcs(scene, context);
  if (is_inner_first) {
    stage_inner_first(scene, context, staging);
  }
  if (options.order != TrackOrder::as_drawn) {
    sort_paths(scene, context, staging);
  }
  scatter_operations(scene);
}

} // namespace svgnorm
