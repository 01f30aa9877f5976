#pragma once

#include "geometry/outline/by_halves.hpp"
#include "geometry/outline/plane.hpp"
#include "geometry/outline/stroke_style.hpp"

namespace svgnorm::geometry {

/// The stroke of a path as SVG 2 defines it, made in the path's own coordinates and then mapped.
/// Its loops overlap, and none winds backwards. Dashes are not applied here.
Region stroke_region(Plane& plane, const Path& path, const StrokeStyle& pen, const Affine& map);

/// The same, as parts of a union.
void add_stroke(Plane& plane, const Path& path, const StrokeStyle& pen, const Affine& map,
                Uniter& uniter);

/// The tight box around that stroke.
Box stroke_extent(const Path& path, const StrokeStyle& pen, const Affine& map = {});

/// The dashes as open contours, by SVG 2, 13.5.7. One of no length is a dot. `spent` counts the
/// dashes of a drawing. Throws OutlineLimit.
Path dashed(const Path& path, const StrokeStyle& pen, double& spent);
/// Throws OutlineLimit.
void spend_dashes(double count, double& spent);

} // namespace svgnorm::geometry
