#include "core/jobs.hpp"

#include <filesystem>

#include "common/earlier_certificate.hpp"
#include "common/safe_file.hpp"
#include "import/matrix_entry.hpp"
#include "import/readings.hpp"
#include "models/loading.hpp"
#include "models/tables.hpp"
#include "plan/planner.hpp"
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

ModelLoader loader_of(const Call& call) {
  return [&call](const std::string& /*name*/) { return call.model_file; };
}

Subject subject_of(const Call& call) {
  Subject subject = load_subject(call.model_name.value(), loader_of(call));
  if (!call.fugacity) return subject;
  return at_fugacity(std::move(subject), positive_argument("--fugacity", *call.fugacity));
}

Options options_of(const Call& call) {
  Options options;
  options.threads = call.threads;
  options.budget_hours = call.budget;
  options.progress = call.progress;
  return options;
}

Request request_of(const Call& call) {
  Request request{.method = call.method,
                  .digits = call.digits,
                  .size = call.size,
                  .lengths = {call.circumference},
                  .seconds = call.time,
                  .options = options_of(call)};
  if (call.ring) request.ring = *call.ring == "row" ? Ring::row : Ring::column;
  if (!call.certificate.empty()) request.start = call.certificate;
  return request;
}

Meta meta_of(const Call& call) {
  Meta meta = {{"generator", "kappacert for Python " KAPPACERT_VERSION}};
  if (call.citation) meta["citation"] = *call.citation;
  return meta;
}

Answer rule_answer(const Subject& subject) {
  return {{"model", subject.rule.name}, {"rule", draw_rule(subject.rule)}, {"misreadings", subject.doubts}};
}

/// `notes` are those so far.
Answer planned_answer(const Call& call, const Subject& subject, const Request& request, Lines notes) {
  Lines doubts;
  const Answer about_the_rule = rule_answer(subject);
  const auto answer_for = [&](const Result& result, bool with_certificate) {
    Report bounds;
    describe_bounds(result.claim, bounds);
    Answer answer = Answer::parse(to_json(bounds));
    answer.erase("verdict");
    answer.update(about_the_rule);
    answer.update({{"shortfall", result.shortfall("returned")},
                   {"cause", result.cause_name},
                   {"details", result.details},
                   {"is_by_temple", result.is_by_temple},
                   {"summary", result.summary()},
                   {"grace", result.grace_seconds()},
                   {"notes", notes},
                   {"doubts", doubts}});
    answer["estimate"] = result.estimate ? Answer(result.estimate->get_str()) : Answer();
    if (with_certificate) answer["certificate"] = *result.text;
    return answer;
  };
  Planner planner(subject, request, {appending_to(notes), appending_to(doubts)});
  const Result result = planner.run(meta_of(call), [&](const Result& so_far, bool narrowed) {
    const bool is_last = so_far.is_complete && planner.request().digits > 0;
    if (so_far.text && !is_last && call.so_far) call.so_far(text_of(answer_for(so_far, narrowed)));
  });
  return answer_for(result, true);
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
Listener as_progress(const Call& call, const double& share) {
  return [&](const std::string& line) {
    if (call.progress) call.progress(line, share);
  };
}

}  // namespace

std::string text_of(const Answer& answer) {
  return answer.dump(-1, ' ', /*ensure_ascii=*/false, Answer::error_handler_t::replace);
}

Answer describe_job(const Call& call) { return rule_answer(subject_of(call)); }

Answer prove_job(const Call& call) { return planned_answer(call, subject_of(call), request_of(call), {}); }

Answer certify_job(const Call& call) {
  const Subject subject = subject_of(call);
  Lines notes;
  Request request = request_of(call);
  Tensors& tensors = request.tensors.emplace(Tensors{index_names(subject.rule)});
  for (const std::string& argument : call.words) tensors.add_file(argument, read_file, appending_to(notes));
  for (const auto& [name, shape, entries] : call.arrays)
    tensors.add(name, array_of(name, shape, entries), "the call", [](const std::string&) {});
  return planned_answer(call, subject, request, notes);
}

Answer verify_job(const Call& call) {
  Options options = options_of(call);
  options.lower = call.lower;
  options.upper = call.upper;
  options.fugacity = call.fugacity;
  options.model = call.model_name;
  const Report report = verify(call.certificate, options);
  if (report.ran_out_of_memory) throw std::bad_alloc();
  Answer answer = Answer::parse(to_json(report));
  answer["text"] = to_text(report);
  return answer;
}

Answer scan_job(const Call& call) {
  const ModelFamily family = load_family(call.model_name.value(), call.name, loader_of(call));
  ScanSettings settings{{}, call.digits};
  for (const std::string& value : call.words) settings.values.push_back(positive_argument("values", value));
  Answer certificates = Answer::object();
  double share = 0;
  const auto prove_at = [&](const Rational& value, long digits) -> std::vector<ProvedFile> {
    Request request = request_of(call);
    request.digits = digits;
    request.options.progress = nullptr;
    share = std::min(1.0, share + 1.0 / 3 / static_cast<double>(settings.values.size()));
    try {
      const Result result = Planner(subject_at(family, value), request).run(meta_of(call));
      const std::string file = stem_for(family.parameter(), value) + ".json";
      certificates[file] = *result.text;
      return {{file, result.claim}};
    } catch (const Undecided&) {
      return {};  // Its neighbours bound it, and the scan lists it as short.
    }
  };
  const Lines misreadings = doubts_about(family);
  const auto answer_for = [&](const ScanResult& result) {
    Answer answer = {{"title", family.title()},
                     {"scan", scan_text(result.scan)},
                     {"csv", scan_table(result.scan)},
                     {"certificates", std::exchange(certificates, Answer::object())},
                     {"misreadings", misreadings}};
    for (const Rational& value : settings.values) answer["given"].push_back(value.get_str());
    for (const ScanPoint& point : result.scan.points)
      answer["short"].push_back(result.short_points.contains(point.value));
    for (const auto& [name, plot] : scan_plots(family, result, settings.digits))
      answer["plots"][name] = plot_answer(plot);
    return answer;
  };
  // Each table takes longer than the last, so a scan of many quick points sends fewer of them.
  auto next_table = std::chrono::steady_clock::now();
  settings.after_point = [&](const std::function<ScanResult()>& so_far) {
    const auto start = std::chrono::steady_clock::now();
    if (start < next_table || !call.so_far) return;
    call.so_far(text_of(answer_for(so_far())));
    const auto taken = std::chrono::steady_clock::now() - start;
    if (taken > std::chrono::milliseconds(50)) next_table = start + 5 * taken;
  };
  return answer_for(run_scan(family, settings, prove_at, as_progress(call, share)));
}

Answer sweep_job(const Call& call) {
  const auto maker = plot_makers().find(call.name);
  if (maker == plot_makers().end()) {
    std::string names;
    for (const auto& [name, make] : plot_makers()) names += (names.empty() ? "" : ", ") + name;
    throw Invalid("plot: expected one of " + names);
  }
  if (call.circumference % 2 != 0) throw Invalid("--circumference: must be even");
  SweepSettings settings{request_of(call).ring, call.circumference, call.size, call.seconds,
                         options_of(call)};
  settings.options.progress = nullptr;
  const double unknown_share = 0;
  Sweep sweep(mirrored_table_of(subject_of(call).rule), settings, as_progress(call, unknown_share));
  const Plot plot = (sweep.*maker->second)();
  if (plot.table.size() == 1) throw Undecided("no run gave a bound to plot");
  return plot_answer(plot);
}

Answer save_job(const Call& call) {
  Lines remarks;
  for (const auto& [path, text, is_certificate] : call.files) {
    require_writable(path);
    if (std::error_code ignored; is_certificate && std::filesystem::is_regular_file(path, ignored)) {
      const Certificate certificate = read_certificate(text);
      if (std::string remark = keep_earlier_certificate(path, certificate.rule, certificate.claim);
          !remark.empty())
        remarks.push_back(std::move(remark));
    }
    write_file_safely(path, text);
  }
  return {{"remarks", remarks}};
}

}  // namespace kappacert::binding
