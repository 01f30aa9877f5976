#pragma once

#include "scene/context/log.hpp"
#include "scene/context/plan.hpp"
#include "scene/model/parts.hpp"
#include "scene/model/scene.hpp"

namespace svgnorm::scene {

/// Takes the scene through the plan's pipeline. Returns its parts, if it is split by layer or
/// colour. Throws InputError.
std::vector<Share> run_pipeline(Scene& scene, const FlattenPlan& plan, FlattenLog& log);

} // namespace svgnorm::scene
