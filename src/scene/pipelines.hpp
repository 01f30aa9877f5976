#pragma once

#include "scene/context/log.hpp"
#include "scene/context/options.hpp"
#include "scene/model/parts.hpp"
#include "scene/model/scene.hpp"

namespace svgnorm {

/// Each shape is one line for a tool, and no paint.
bool reads_lines(const FlattenOptions& options);

/// Takes the scene through the pipeline that the options ask for. Returns its parts under
/// --split-by layer or color. Throws InputError.
std::vector<Share> run_pipeline(Scene& scene, const FlattenOptions& options,
                                const Accuracy& accuracy, Detail detail, FlattenLog& log,
                                std::size_t threads);

} // namespace svgnorm
