#pragma once

#include "geometry/toolpath/sheet.hpp"
#include "geometry/toolpath/track.hpp"
#include "scene/context/error_budget.hpp"
#include "scene/model/operation_keys.hpp"
#include "scene/passes/passes.hpp"

namespace svgnorm::scene {

struct JobLayer {
  std::shared_ptr<const Identity> identity; ///< null for the root, which is the first
  std::size_t parent = 0;
  std::string path = {};
};

/// What a machine does with one setting. With no tracks it holds the place of an empty layer.
struct Operation {
  OperationKey key;
  std::size_t layer = 0;
  /// In the root's coordinates. In an engraving, those of one owner stand together as one fill.
  std::vector<Track> tracks = {};
};

/// A machine's work, in order.
struct MachineJob {
  std::vector<Operation> operations;
  std::vector<JobLayer> layers{{}};
  Nodes owners; ///< of the tracks: paints and labels, with no path
  Nodes kept;   ///< what is no path

  PathNode& owner_of(const Track& track) { return std::get<PathNode>(owners[track.owner].content); }
};

/// Operations are in the order in which they first appear.
MachineJob job_of(Nodes nodes, PassContext& context, const OperationsPlan& plan);
/// There are no groups but layers.
Nodes nodes_of(MachineJob job);

/// Gives each track a stage above that of all that lies inside it, and puts an operation before
/// one that surrounds it. Returns whether a contour came after one around it.
bool stage_by_nesting(MachineJob& job, const PassContext& context);

/// Engraving comes first, and the outermost colour last. Afterwards no line lies mostly on a piece
/// that its own and the earlier stages can free. It may split operations, and lines where they
/// cross.
void stage_safely(MachineJob& job, const Scene& scene, PassContext& context);

/// Tracks in the reverse of a safe order, from `operations`, which hold only lines. `printed` has
/// the contour of each as it will be printed. Throws OutlineLimit.
std::vector<Operation> peeled(std::span<const Operation> operations, const Path& printed,
                              const ErrorBudget& budget);

/// Orders each stage for little travel. The order stays if it is no worse and `may_stay()`.
void shorten_travel(MachineJob& job, PassContext& context, const std::function<bool()>& may_stay);

struct LooseWork {
  enum class Kind : std::uint8_t { none, found, unknown };

  Kind kind = Kind::none;
  std::size_t line = 0;
};

/// The first line that lies mostly on a piece that those before it have freed.
LooseWork first_loose(std::span<const Sheet::Line> lines, const ErrorBudget& budget);

} // namespace svgnorm::scene
