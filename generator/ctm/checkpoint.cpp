#include "ctm/checkpoint.hpp"

#include <algorithm>
#include <array>
#include <charconv>

#include "support/failure.hpp"
#include "support/limits.hpp"
#include "support/text.hpp"

namespace kappacert {
namespace {

constexpr std::string_view checkpoint_format = "kappa-checkpoint";
constexpr std::string_view checkpoint_version = "1";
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

void append_field(std::string& text, std::string_view name, long value) {
  text.append(name).append(" ").append(std::to_string(value)).append("\n");
}

void append_entries(std::string& text, const FixedMatrix& matrix) {
  for (long i = 0; i < matrix.rows(); ++i) {
    for (long j = 0; j < matrix.columns(); ++j) {
      text.append(matrix.integer(i, j).get_str(16)).push_back(j + 1 < matrix.columns() ? ' ' : '\n');
    }
  }
}

std::string checksum_line(std::string_view body) { return "sha256 " + sha256(body) + '\n'; }

/// Reads the words of a checkpoint in order.
class CheckpointWords {
 public:
  explicit CheckpointWords(std::string_view text) : text_(text) {}

  static void require(bool condition) {
    if (!condition) throw Invalid("it is damaged");
  }

  [[nodiscard]] bool at_end() const { return text_.empty(); }

  std::string_view word() {
    const std::string_view result = text_.substr(0, text_.find_first_of(" \n"));
    text_.remove_prefix(std::min(text_.size(), result.size() + 1));
    return result;
  }

  long field(std::string_view name, long least, long most) {
    require(word() == name);
    const std::string_view digits = word();
    long value = -1;
    const auto [end, error] = std::from_chars(digits.data(), digits.data() + digits.size(), value);
    require(error == std::errc() && end == digits.data() + digits.size() && value >= least && value <= most);
    return value;
  }

  FixedMatrix matrix(long rows, long columns) {
    require(2 * rows * columns <= std::ssize(text_));
    FixedMatrix result(rows, columns);
    Integer entry;
    for (long i = 0; i < rows * columns; ++i) {
      require(entry.set_str(std::string(word()), 16) == 0);
      result.set(i / columns, i % columns, entry);
    }
    return result;
  }

 private:
  std::string_view text_;
};

/// The model says which matrices there are, and the corners give their shapes.
CornerState read_checkpoint_state(CheckpointWords& words, const Model& model) {
  CornerState state;
  state.bits = words.field("bits", 1, most_checkpoint_bits);
  const bool isotropic = words.field("isotropic", 0, survives_quarter_turn(model) ? 1 : 0) == 1;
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
  std::string text =
      std::string(checkpoint_format) + ' ' + std::string(checkpoint_version) + "\njob " + job + '\n';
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
  return text.append(checksum_line(text));
}

Refinement read_checkpoint(std::string_view bytes, const Model& model, const std::string& job) {
  CheckpointWords header(bytes);
  if (header.word() != checkpoint_format) throw Invalid("it is not a checkpoint");
  if (header.word() != checkpoint_version) throw Invalid("it is of a version that this release cannot read");
  const std::string_view body =
      bytes.substr(0, bytes.size() - std::min(bytes.size(), checksum_line("").size()));
  CheckpointWords::require(bytes.substr(body.size()) == checksum_line(body));

  CheckpointWords words(body);
  words.field(checkpoint_format, 1, 1);
  CheckpointWords::require(words.word() == "job");
  if (words.word() != job) throw Invalid("it belongs to another model or to other options");
  Refinement run;
  for (const CheckpointCounter& counter : checkpoint_counters) {
    run.*counter.value = words.field(counter.name, 0, counter.most);
  }
  run.growing = words.field("growing", 0, 1) == 1;
  run.sized = words.field("sized", 0, 1) == 1;
  run.state = read_checkpoint_state(words, model);
  CheckpointWords::require(words.at_end());
  return run;
}

}  // namespace kappacert
