// A run of the cone method as the text of a checkpoint (docs/generator.md, "Checkpoints").
#include "methods/cones/cone_run.hpp"

#include <bit>
#include <cmath>

#include "checkpoints/words.hpp"
#include "support/limits.hpp"

namespace kappacert {
namespace {

constexpr long cone_checkpoint_version = 2;
constexpr long most_counted = 1L << 20;

/// Doubles are kept as the integers of their bits, which is exact.
class ConeWriter {
 public:
  void count(std::string_view name, long value, long /*most*/) { append_field(text, name, value); }
  void real(std::string_view name, double value) { append_field(text, name, std::bit_cast<long>(value)); }
  void bytes(std::string_view name, const std::string& value) { append_bytes(text, name, value); }
  void matrix(const Precise& value) {
    FixedMatrix integers(value.rows(), value.columns());
    const Dense doubles = value.doubles();
    for (long i = 0; i < value.rows(); ++i) {
      for (long j = 0; j < value.columns(); ++j)
        integers.set(i, j,
                     value.bits() == 0 ? Integer(std::bit_cast<long>(doubles(i, j)))
                                       : value.in_units(i, j, -value.bits()));
    }
    append_entries(text, integers);
  }

  std::string text;
};

class ConeReader {
 public:
  ConeReader(std::string_view text, const std::string& job) : words(text, cone_checkpoint_version, job) {}

  void count(std::string_view name, long& value, long most) { value = words.field(name, 0, most); }
  void real(std::string_view name, double& value) {
    value = std::bit_cast<double>(words.field(name, 0, std::bit_cast<long>(1e300)));
  }
  void bytes(std::string_view name, std::string& value) { value = words.bytes(name); }
  Rational positive(std::string_view name) {
    const std::string text = words.bytes(name);
    Rational value;
    CheckpointWords::require(value.set_str(text, 10) == 0 && value.get_num() > 0 && value.get_den() > 0);
    value.canonicalize();
    return value;
  }
  Precise matrix(long rows, long columns, long bits) {
    FixedMatrix integers = words.matrix(rows, columns);
    if (bits > 0) return {std::move(integers), bits};
    Dense doubles(rows, columns);
    for (long i = 0; i < rows * columns; ++i)
      doubles(i / columns, i % columns) =
          std::bit_cast<double>(integers.integer(i / columns, i % columns).get_si());
    CheckpointWords::require(doubles.allFinite());
    return {doubles, 0};
  }

  CheckpointWords words;
};

/// The plain fields in the order of the file, for reading and for writing.
template <class Archive, class Run>
void visit_fields(Archive& archive, Run& run, std::string& best_proof) {
  archive.count("tier", run.tier, view_tiers - 1);
  archive.count("view", run.view, most_counted);
  for (auto& memory : run.memory) archive.count("memory", memory, 64);
  archive.count("attempts", run.attempts, most_counted);
  archive.real("goal-level", run.goal_level);
  archive.real("best-level", run.best_level);
  archive.real("failed-level", run.failed_level);
  archive.real("seconds", run.seconds_spent);
  archive.bytes("best-proof", best_proof);
  archive.bytes("best-details", run.best.details);
  archive.count("stage-steps", run.deepening.stage_steps, most_counted);
  archive.count("steps-without-gain", run.deepening.steps_without_gain, most_counted);
  archive.count("repeated-stages", run.deepening.repeated_stages, most_counted);
  archive.count("setbacks", run.deepening.setbacks, 64);
  archive.real("least-change", run.deepening.least_change);
  archive.real("level", run.deepening.boundary.level);
}

void read_matrices(ConeReader& reader, const Model& model, Boundary& boundary) {
  const long bits = reader.words.field("bits", 0, most_counted);
  Sizes sizes;
  for (const Pair& pair : model.legal()) sizes[pair[0]];
  for (auto& [spin, size] : sizes) size = reader.words.field("size", 1, limits::matrix_side);
  Sizes enlarged;
  for (const auto& [spin, below] : model.across()) enlarged[spin] += sizes.at(below);
  for (const auto& [a, b] : model.legal()) boundary.F[{a, b}] = reader.matrix(sizes.at(a), sizes.at(b), bits);
  for (const Hand hand : {rightwards, leftwards}) {
    for (const auto& [spin, size] : sizes) {
      CheckpointWords::require(size <= enlarged.at(spin));
      boundary.links[hand][spin] = reader.matrix(size, enlarged.at(spin), bits);
      boundary.gramians[hand][spin] = reader.matrix(size, size, 0).doubles();
    }
  }
}

}  // namespace

std::string checkpoint_text(const ConeRun& run, const std::string& job) {
  const Boundary& boundary = run.deepening.boundary;
  ConeWriter writer{checkpoint_header(cone_checkpoint_version, job)};
  std::string best_proof = proof_text(run.best);
  visit_fields(writer, run, best_proof);
  append_field(writer.text, "settled", run.deepening.settled ? 1 : 0);
  append_field(writer.text, "has-lower", run.best.claim.lower ? 1 : 0);
  if (run.best.claim.lower) writer.bytes("lower", run.best.claim.lower->get_str());
  writer.bytes("upper", run.best.claim.upper.value().get_str());
  writer.bytes("kappa", boundary.kappa.get_str());
  append_field(writer.text, "bits", boundary.bits());
  for (const auto& [spin, link] : boundary.links[0]) append_field(writer.text, "size", link.rows());
  for (const auto& [pair, matrix] : boundary.F) writer.matrix(matrix);
  for (const Hand hand : {rightwards, leftwards}) {
    for (const auto& [spin, link] : boundary.links[hand]) {
      writer.matrix(link);
      writer.matrix(Precise(boundary.gramians[hand].at(spin), 0));
    }
  }
  return with_checksum(std::move(writer.text));
}

ConeRun read_cone_checkpoint(std::string_view bytes, const Rule& rule, const std::string& job) {
  ConeReader reader(bytes, job);
  ConeRun run;
  StoredWitness best;
  visit_fields(reader, run, best.text);
  run.best.witness = std::make_shared<const Witness>(std::move(best));
  run.deepening.settled = reader.words.field("settled", 0, 1) == 1;
  if (reader.words.field("has-lower", 0, 1) == 1) run.best.claim.lower = reader.positive("lower");
  run.best.claim.upper = reader.positive("upper");
  run.deepening.boundary.kappa = reader.positive("kappa");
  const std::vector<View> views = views_of(rule, run.tier);
  CheckpointWords::require(run.view < std::ssize(views) && !views[run.view].model.faces().empty());
  CheckpointWords::require(std::isnormal(run.deepening.boundary.level) && std::isnormal(run.best_level));
  read_matrices(reader, views[run.view].model, run.deepening.boundary);
  CheckpointWords::require(reader.words.at_end());
  return run;
}

}  // namespace kappacert
