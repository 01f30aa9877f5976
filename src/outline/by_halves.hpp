#pragma once

#include "outline/set_operations.hpp"

namespace svgnorm {

// Many parts are combined a few at a time, and the results likewise. So an edge that ends up hidden
// dies early, before it has crossed all the others. Both throw OutlineLimit.

/// Works best if parts that are near each other come in turn.
class Uniter {
public:
  explicit Uniter(Plane& plane) : plane_(&plane) {}

  /// How many parts are to come, at least. It lets hopeless work be refused early.
  void expect(std::size_t parts) { expected_ += parts; }
  /// No loop may wind backwards.
  void add(Region loops, bool is_resolved = false);
  /// Not resolved, but with few crossings left.
  Region take_loops();
  Region take_resolved();

private:
  struct Partial {
    Region region;
    int level;
  };

  void unite_pending();
  void require_few_crossings() const;

  Plane* plane_;
  std::vector<Partial> done_;
  Region pending_;
  std::size_t expected_ = 0;
  std::size_t parts_ = 0;
  std::size_t edges_ = 0;    ///< in those parts, were all of them fine
  bool is_resolved_ = true;  ///< all that it holds is one such region
  std::size_t batch_ = 3000; ///< edges; fewer where they cross a lot
};

/// Lays layers on each other, the first at the bottom.
class Stacker {
public:
  /// `keeps_white` if the result is to be laid on other ink.
  Stacker(const Plane& plane, bool keeps_white) : plane_(&plane), keeps_white_(keeps_white) {}

  void add(Layer layer);
  Layer take();

private:
  void stack_from(std::size_t first);

  const Plane* plane_;
  bool keeps_white_;
  std::vector<Layer> layers_;
  std::vector<int> levels_;
};

} // namespace svgnorm
