#include "scene/passes/side_by_side.hpp"

#include "geometry/outline/stroker.hpp"
#include "support/threads/parallel.hpp"

namespace svgnorm::scene {
namespace {

struct Fork {
  explicit Fork(Outliner& parent) : log(parent.log().fork()), outliner(parent.fork(log)) {}

  FlattenLog log;
  Outliner outliner;
  std::exception_ptr failure;
};

// Clips, masks and effects may be shared between nodes.
bool is_only_paths(const Node& node) {
  const auto* const group = std::get_if<Group>(&node.content);
  return group == nullptr
             ? std::holds_alternative<PathNode>(node.content)
             : !group->clip_or_mask && !group->effect && all_of(group->children, is_only_paths);
}

void visit_paths_of(Node& node, Outliner& outliner, const PathVisit& visit) {
  if (auto* const group = std::get_if<Group>(&node.content)) {
    if (group->clip_or_mask) {
      for_each_path(group->clip_or_mask->content, outliner, visit);
    }
    std::optional<Outliner> inner =
        group->effect ? std::optional(outliner.inside(group->effect->to_outer_space))
                      : std::nullopt;
    for_each_path(group->children, inner ? *inner : outliner, visit);
  } else if (auto* const shape = std::get_if<PathNode>(&node.content)) {
    visit(node, *shape, outliner);
  }
}

} // namespace

void work_side_by_side(Outliner& outliner, std::size_t count, const ShareWork& work,
                       const ShareWork& gather) {
  std::vector<std::unique_ptr<Fork>> forks(count);
  for (std::unique_ptr<Fork>& fork : forks) {
    fork = std::make_unique<Fork>(outliner);
  }
  const std::size_t threads = std::min(outliner.threads(), count);
  std::vector<std::size_t> shares(slots_for(threads));
  std::size_t taken = 0;
  const auto take = [&](std::size_t slot) { return (shares[slot] = taken++) < count; };
  const auto attempt = [&](std::size_t slot) {
    Fork& fork = *forks[shares[slot]];
    try {
      work(shares[slot], fork.outliner);
    } catch (...) { // its log knows where
      fork.failure = std::current_exception();
    }
  };
  const auto join = [&](std::size_t slot) {
    const std::unique_ptr<Fork> fork = std::move(forks[shares[slot]]);
    outliner.log().join(fork->log);
    if (fork->failure) {
      std::rethrow_exception(fork->failure);
    }
    spend_dashes(fork->log.dashes, outliner.log().dashes);
    outliner.plane().count_chords(fork->outliner.plane().chords());
    if (gather) {
      gather(shares[slot], fork->outliner);
    }
  };
  run_in_stages({take, attempt, join}, threads);
}

void share_out(Nodes& nodes, Outliner& outliner, const NodeWork& work, const NodeWork& prepare) {
  constexpr std::size_t in_a_share = 128;
  std::span<Node> rest = nodes;
  while (rest.size() > 2 * in_a_share) {
    const std::span<Node> row(rest.begin(),
                              std::find_if_not(rest.begin(), rest.end(), is_only_paths));
    if (row.size() <= 2 * in_a_share) {
      work(rest.first(row.size() + 1), outliner);
      rest = rest.subspan(row.size() + 1);
      continue;
    }
    if (prepare) {
      prepare(row, outliner);
    }
    const std::size_t count = row.size() / in_a_share;
    const auto start_of = [&](std::size_t share) {
      return share == count ? row.size() : share * in_a_share;
    };
    work_side_by_side(outliner, count,
                      [&](std::size_t share, Outliner& fork) {
                        work(row.first(start_of(share + 1)).subspan(start_of(share)), fork);
                      },
                      {});
    rest = rest.subspan(row.size());
  }
  work(rest, outliner);
}

void for_each_path(Nodes& nodes, Outliner& outliner, const PathVisit& visit) {
  share_out(nodes, outliner, [&](std::span<Node> some, Outliner& here) {
    for (Node& node : some) {
      visit_paths_of(node, here, visit);
    }
  });
  drop_empty(nodes);
}

} // namespace svgnorm::scene
