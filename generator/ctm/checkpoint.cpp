#include "ctm/checkpoint.hpp"

#include <array>

#include "checkpoints/words.hpp"
#include "support/limits.hpp"

namespace kappacert {
namespace {

constexpr long most_checkpoint_bits = 1L << 20;

/// The counters in the order of the file, each with its name and its largest value.
struct CheckpointCounter {
  std::string_view name;
  long Refinement::*value;
  long most;
};
constexpr std::array<CheckpointCounter, 9> checkpoint_counters = {
    {{"depth", &Refinement::depth, most_checkpoint_bits},
     {"added-depth", &Refinement::added_depth, most_checkpoint_bits},
     {"accuracy", &Refinement::accuracy, most_checkpoint_bits},
     {"best-accuracy", &Refinement::best_accuracy, most_checkpoint_bits},
     {"steps", &Refinement::steps, 1L << 40},
     {"stage-steps", &Refinement::stage_steps, 1L << 40},
     {"steps-without-gain", &Refinement::steps_without_gain, 1L << 40},
     {"stages-without-growth", &Refinement::stages_without_growth, 1L << 40},
     {"microseconds", &Refinement::microseconds, 1L << 60}}};

/// One uniform phase keeps to version 1.
constexpr long version_with_phases = 3;

PhaseLayout read_layout(CheckpointWords& words, int spins) {
  PhaseLayout layout{spins, std::vector<Neighbours>(words.field("phases", 2, limits::phases))};
  for (Neighbours& next : layout.phases) {
    next.along = static_cast<int>(words.field("along", 0, layout.count() - 1));
    next.across = static_cast<int>(words.field("across", 0, layout.count() - 1));
  }
  for (int phase = 0; phase < layout.count(); ++phase) {
    const Neighbours& along = layout.phases[layout.phases[phase].along];
    const Neighbours& across = layout.phases[layout.phases[phase].across];
    CheckpointWords::require(along.along == phase && across.across == phase && along.across == across.along);
  }
  return layout;
}

/// The model says which matrices there are, and the corners give their shapes.
CornerState read_checkpoint_state(CheckpointWords& words, const Model& base, const PhaseLayout& layout) {
  const Model model = in_phases(base, layout);
  CornerState state;
  state.layout = layout;
  state.bits = words.field("bits", 1, most_checkpoint_bits);
  const bool isotropic = words.field("isotropic", 0, has_quarter_turn(model) ? 1 : 0) == 1;
  for (const int spin : keys_of(boundary_state(model).C)) {
    const long rows = words.field("rows", 1, limits::matrix_side);
    state.C[spin] = words.matrix(
        rows, words.field("columns", isotropic ? rows : 1, isotropic ? rows : limits::matrix_side));
  }
  const Model ring = model.along(Ring::column);
  state.F = compute_mirrored_family(ring.legal(), 1, [&](Pair pair) {
    return words.matrix(state.C.at(pair[0]).rows(), state.C.at(pair[1]).rows());
  });
  if (isotropic) return state;
  state.G = compute_mirrored_family(ring.across(), 1, [&](Pair pair) {
    return words.matrix(state.C.at(pair[0]).columns(), state.C.at(pair[1]).columns());
  });
  return state;
}

}  // namespace

std::string checkpoint_text(const Refinement& run, const std::string& job) {
  const PhaseLayout& layout = run.state.layout;
  std::string text = checkpoint_header(layout.count() == 1 ? 1 : version_with_phases, job);
  if (layout.count() > 1) {
    append_field(text, "phases", layout.count());
    for (const auto& [along, across] : layout.phases) {
      append_field(text, "along", along);
      append_field(text, "across", across);
    }
  }
  for (const CheckpointCounter& counter : checkpoint_counters)
    append_field(text, counter.name, run.*counter.value);
  append_field(text, "growing", run.growing ? 1 : 0);
  append_field(text, "sized", run.sized ? 1 : 0);
  append_field(text, "bits", run.state.bits);
  append_field(text, "isotropic", run.state.isotropic() ? 1 : 0);
  for (const auto& [spin, corner] : run.state.C) {
    append_field(text, "rows", corner.rows());
    append_field(text, "columns", corner.columns());
    append_entries(text, corner);
  }
  for (const ByPair<FixedMatrix>* family : {&run.state.F, &run.state.G}) {
    for (const auto& [pair, matrix] : *family) {
      if (pair[0] >= pair[1]) append_entries(text, matrix);
    }
  }
  return with_checksum(std::move(text));
}

Refinement read_checkpoint(std::string_view bytes, const Model& model, const std::string& job) {
  const bool has_phases = CheckpointWords::is_of_version(bytes, version_with_phases);
  CheckpointWords words(bytes, has_phases ? version_with_phases : 1, job);
  const PhaseLayout layout = has_phases ? read_layout(words, model.spins()) : PhaseLayout();
  Refinement run;
  for (const CheckpointCounter& counter : checkpoint_counters) {
    run.*counter.value = words.field(counter.name, 0, counter.most);
  }
  run.growing = words.field("growing", 0, 1) == 1;
  run.sized = words.field("sized", 0, 1) == 1;
  run.state = read_checkpoint_state(words, model, layout);
  CheckpointWords::require(words.at_end());
  return run;
}

}  // namespace kappacert
