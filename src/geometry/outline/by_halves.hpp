#pragma once

#include "geometry/outline/set_operations.hpp"

#include <functional>

namespace svgnorm::geometry {

// Many parts are combined a few at a time, and the results likewise. So an edge that ends up hidden
// dies early, before it has crossed all the others. All throw OutlineLimit.

inline constexpr std::size_t joined_at_a_time = 4;

/// Layers that lie on each other, the first at the bottom.
template <typename Item, std::size_t at_a_time>
class Pile {
public:
  /// Makes one layer of several. `are_lowest` if nothing lies under them.
  using Join = std::function<Item(std::span<const Item> layers, bool are_lowest)>;

  explicit Pile(Join join) : join_(std::move(join)) {}

  Item take() {
    while (layers_.size() > 1) {
      join_from(layers_.size() - std::min(layers_.size(), at_a_time));
    }
    return layers_.empty() ? Item{} : std::move(layers_[0]);
  }

protected:
  bool is_empty() const { return layers_.empty(); }

  void push(Item layer) {
    layers_.push_back(std::move(layer));
    levels_.push_back(0);
    while (layers_.size() >= at_a_time && levels_[layers_.size() - at_a_time] == levels_.back()) {
      join_from(layers_.size() - at_a_time);
    }
  }

private:
  void join_from(std::size_t first) {
    layers_[first] = join_(std::span(layers_).subspan(first), first == 0);
    ++levels_[first];
    layers_.resize(first + 1);
    levels_.resize(first + 1);
  }

  Join join_;
  std::vector<Item> layers_;
  std::vector<int> levels_; ///< how often each has been joined
};

/// Works best if parts that are near each other come in turn.
class Uniter {
public:
  explicit Uniter(Plane& plane) : plane_(&plane) {}

  /// How many parts are to come, at least. It lets hopeless work be refused early.
  void expect(std::size_t parts) { tally_.expected += parts; }
  /// The first few parts then show whether the rest is best united a few at a time.
  void start_with_a_trial();
  /// No loop may wind backwards.
  void add(Region loops, bool is_resolved = false);
  /// Not resolved, but with few crossings left.
  Region take_loops();
  Region take_resolved();

  /// What has gone into a union.
  struct Tally {
    std::size_t expected = 0;
    std::size_t parts = 0;
    std::size_t edges = 0; ///< in those parts, were all of them fine
  };
  Tally tally() const { return tally_; }
  /// The resolved union of another uniter.
  void add_united(Region united, Tally tally);

private:
  static constexpr std::size_t least_batch = 100;
  static constexpr std::size_t usual_batch = 3000;
  static constexpr std::size_t largest_batch = 30'000;

  struct Partial {
    Region region;
    int level;
  };

  void unite_pending();
  void add_done(Region united);
  void require_few_crossings() const;

  Plane* plane_;
  std::vector<Partial> done_;
  Region pending_;
  std::size_t pending_chords_ = 0; ///< were all of them fine
  Tally tally_;
  bool is_resolved_ = true; ///< all that it holds is one such region
  bool is_on_trial_ = false;
  std::size_t batch_ = usual_batch; ///< edges; fewer where they cross a lot
};

class Stacker : public Pile<Layer, joined_at_a_time> {
public:
  /// `keeps_white` if the result is to be laid on other ink.
  Stacker(const Plane& plane, bool keeps_white);

  void add(Layer layer);

private:
  bool keeps_white_;
};

} // namespace svgnorm::geometry
