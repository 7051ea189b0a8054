#include "core/jobs.hpp"

#include <filesystem>

#include "common/earlier_certificate.hpp"
#include "common/safe_file.hpp"
#include "import/matrix_entry.hpp"
#include "import/readings.hpp"
#include "models/loading.hpp"
#include "models/tables.hpp"
#include "planning/given_tensors.hpp"
#include "reading/typed_number.hpp"
#include "scan/scan_plots.hpp"
#include "support/input_file.hpp"
#include "sweep/sweep.hpp"
#include "verdict/verify.hpp"

namespace kappacert::binding {
namespace {

using Lines = std::vector<std::string>;

Listener appending_to(Lines& lines) {
  return [&lines](const std::string& line) { lines.push_back(line); };
}

ModelLoader loader_of(const Request& request) {
  return [&request](const std::string& /*name*/) { return request.model_file; };
}

Subject subject_of(const Request& request) {
  Subject subject = load_subject(request.model_name.value(), loader_of(request));
  if (!request.fugacity) return subject;
  return at_fugacity(std::move(subject), positive_argument("--fugacity", *request.fugacity));
}

Options options_of(const Request& request) {
  Options options;
  options.threads = request.threads;
  options.budget_hours = request.budget;
  options.progress = request.progress;
  return options;
}

ProofRequest proof_request_of(const Request& request) {
  ProofRequest proof;
  if (request.method) proof.method = method_named(*request.method);
  if (request.ring) proof.ring = *request.ring == "row" ? Ring::row : Ring::column;
  proof.digits = request.digits;
  proof.size = request.size;
  proof.lengths.m = request.circumference;
  proof.options = options_of(request);
  return proof;
}

Meta meta_of(const Request& request) {
  Meta meta = {{"generator", "kappacert for Python " KAPPACERT_VERSION}};
  if (request.citation) meta["citation"] = *request.citation;
  return meta;
}

Answer rule_answer(const Rule& rule) { return {{"model", rule.name}, {"rule", draw_rule(rule)}}; }

Answer outcome_answer(const Rule& rule, Outcome outcome, long digits, const Lines& notes,
                      const Lines& doubts) {
  Report bounds;
  describe_bounds(outcome.claim, bounds);
  Answer answer = Answer::parse(to_json(bounds));
  answer.erase("verdict");
  answer.update(rule_answer(rule));
  answer["shortfall"] = shortfall_message(digits, outcome, "returned");
  answer["details"] = outcome.details;
  answer["certificate"] = std::move(outcome.text);
  answer["notes"] = notes;
  answer["doubts"] = doubts;
  return answer;
}

Array array_of(const std::string& name, const std::vector<long>& shape, const Lines& entries) {
  Array array{shape, {}};
  try {
    if (EntryAllowance(limits::file_bytes).admit(shape) != std::ssize(entries))
      throw Invalid("its entries do not fill its shape");
    for (const std::string& entry : entries) array.entries.push_back(parse_entry(entry));
  } catch (const Invalid& fault) {
    throw Invalid(name + ": " + fault.what());
  }
  return array;
}

Answer plot_answer(const Plot& plot) {
  Answer series = Answer::array();
  for (const auto& [label, points, bars] : plot.series) {
    Answer& each =
        series.emplace_back(Answer{{"label", label}, {"points", points}, {"bars", Answer::array()}});
    for (const auto& [x, low, high] : bars) each["bars"].push_back({x, low, high});
  }
  const auto axis = [](const PlotAxis& each) {
    return Answer{{"label", each.label}, {"logarithmic", each.logarithmic}};
  };
  return {{"title", plot.title}, {"subtitle", plot.subtitle}, {"x", axis(plot.x)},
          {"y", axis(plot.y)},   {"series", series},          {"csv", plot_as_csv(plot)}};
}

/// A long job of many runs shows the run that it is at.
Listener as_progress(const Request& request, const double& share) {
  return [&](const std::string& line) {
    if (request.progress) request.progress(line, share);
  };
}

}  // namespace

Answer describe_job(const Request& request) { return rule_answer(subject_of(request).rule); }

Answer prove_job(const Request& request) {
  const Subject subject = subject_of(request);
  ProofRequest proof = proof_request_of(request);
  proof.has_start = !request.certificate.empty();
  require_consistent(proof);
  choose_method(subject.rule, proof);
  Lines notes;
  Outcome outcome = prove_rule(subject, proof, request.certificate, meta_of(request), appending_to(notes));
  return outcome_answer(subject.rule, std::move(outcome), proof.digits, notes, {});
}

Answer certify_job(const Request& request) {
  const Subject subject = subject_of(request);
  Lines notes;
  Lines doubts;
  const TensorListeners listeners{appending_to(notes), appending_to(doubts)};
  Tensors tensors{index_names(subject.rule)};
  for (const std::string& argument : request.words) tensors.add_file(argument, read_file, listeners.note);
  for (const auto& [name, shape, entries] : request.arrays)
    tensors.add(name, array_of(name, shape, entries), "the call", [](const std::string&) {});
  const ProofRequest proof = proof_request_of(request);
  Outcome outcome = proof.method == Method::collatz_wielandt
                        ? enumerate_from_tensors(subject.rule, tensors, proof, meta_of(request), listeners)
                        : prove_from_tensors(subject, tensors, proof, meta_of(request), listeners);
  return outcome_answer(subject.rule, std::move(outcome), proof.digits, notes, doubts);
}

Answer verify_job(const Request& request) {
  Options options = options_of(request);
  options.lower = request.lower;
  options.upper = request.upper;
  options.fugacity = request.fugacity;
  options.model = request.model_name;
  const Report report = verify(request.certificate, options);
  Answer answer = Answer::parse(to_json(report));
  answer["text"] = to_text(report);
  return answer;
}

Answer scan_job(const Request& request) {
  const ModelFamily family = load_family(request.model_name.value(), request.name, loader_of(request));
  ScanSettings settings{{}, request.digits};
  for (const std::string& value : request.words)
    settings.values.push_back(positive_argument("values", value));
  Answer certificates = Answer::object();
  double share = 0;
  const auto prove_at = [&](const Rational& value, long digits) -> std::vector<ProvedFile> {
    const FamilyMember member = family.member(value);
    Subject subject = member.model.text.empty() ? built_in_subject(member.model.built_in).value()
                                                : read_model_file(member.model.text);
    if (member.fugacity) subject = at_fugacity(std::move(subject), *member.fugacity);
    ProofRequest proof = proof_request_of(request);
    proof.digits = digits;
    proof.options.progress = nullptr;
    share = std::min(1.0, share + 1.0 / 3 / static_cast<double>(settings.values.size()));
    try {
      Outcome outcome = prove_rule(subject, proof, "", meta_of(request), [](const std::string&) {});
      const std::string file = stem_for(family.parameter(), value) + ".json";
      certificates[file] = std::move(outcome.text);
      return {{file, outcome.claim}};
    } catch (const Undecided&) {
      return {};  // Its neighbours bound it, and the scan lists it as short.
    }
  };
  const ScanResult result = run_scan(family, settings, prove_at, as_progress(request, share));
  Answer answer = {{"title", family.title()},
                   {"scan", scan_text(result.scan)},
                   {"csv", scan_table(result.scan)},
                   {"certificates", std::move(certificates)}};
  for (const ScanPoint& point : result.scan.points)
    answer["short"].push_back(result.short_points.contains(point.value));
  for (const auto& [name, plot] : scan_plots(family, result, settings.digits))
    answer["plots"][name] = plot_answer(plot);
  return answer;
}

Answer sweep_job(const Request& request) {
  const auto maker = plot_makers().find(request.name);
  if (maker == plot_makers().end()) {
    std::string names;
    for (const auto& [name, make] : plot_makers()) names += (names.empty() ? "" : ", ") + name;
    throw Invalid("plot: expected one of " + names);
  }
  if (request.circumference % 2 != 0) throw Invalid("--circumference: must be even");
  SweepSettings settings{proof_request_of(request).ring, request.circumference, request.size, request.seconds,
                         options_of(request)};
  settings.options.progress = nullptr;
  const double unknown_share = 0;
  Sweep sweep(mirrored_table_of(subject_of(request).rule), settings, as_progress(request, unknown_share));
  const Plot plot = (sweep.*maker->second)();
  if (plot.table.size() == 1) throw Undecided("no run gave a bound to plot");
  return plot_answer(plot);
}

Answer save_job(const Request& request) {
  Lines remarks;
  for (const auto& [path, text, is_certificate] : request.files) {
    require_writable(path);
    if (std::error_code ignored; is_certificate && std::filesystem::is_regular_file(path, ignored)) {
      const Certificate certificate = read_certificate(text);
      if (std::string remark = keep_earlier_certificate(path, certificate.rule, certificate.claim);
          !remark.empty())
        remarks.push_back(std::move(remark));
    }
    write_file_safely(path, text);
  }
  return remarks;
}

}  // namespace kappacert::binding
