// A run of the cone method as the text of a checkpoint (docs/generator.md, "Checkpoints").
#pragma once

#include "methods/cones/cone_run.hpp"

namespace kappacert {

/// `job` is one word that stands for the model and the options.
std::string checkpoint_text(const ConeRun& run, const std::string& job);

/// Throws `Invalid` with the cause, unless the bytes are a whole checkpoint of this job.
ConeRun read_cone_checkpoint(std::string_view bytes, const Rule& rule, const std::string& job);

}  // namespace kappacert
