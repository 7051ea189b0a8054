// kappacert._core: the libraries, as functions on plain Python values. Only the worker process loads it.
#include <pybind11/functional.h>
#include <pybind11/pybind11.h>
#include <pybind11/stl.h>
#include <unistd.h>

#include "core/jobs.hpp"
#include "process/process.hpp"
#include "verdict/verify.hpp"

namespace kappacert::binding {
namespace {

/// Releases the interpreter's lock, and turns the answer or the failure into the JSON that the worker passes
/// on.
template <Answer (*job)(const Call&)>
std::string run_job(const Call& call) {
  const pybind11::gil_scoped_release unlocked;
  Answer answer;
  try {
    answer = {{"result", job(call)}};
  } catch (...) {
    Report report;
    describe_failure(std::current_exception(), report);
    answer = {{"failure", report.ran_out_of_memory ? "memory" : name_of(report.verdict)},
              {"message", report.message}};
  }
  return text_of(answer);
}

void define(pybind11::module_& module) {
  module.doc() = "The generator and the verifier. Each job takes a Call, and returns JSON.";
  pybind11::class_<Call>(module, "Call")
      .def(pybind11::init<>())
      .def_readwrite("model_name", &Call::model_name)
      .def_readwrite("model_file", &Call::model_file)
      .def_readwrite("fugacity", &Call::fugacity)
      .def_readwrite("method", &Call::method)
      .def_readwrite("ring", &Call::ring)
      .def_readwrite("lower", &Call::lower)
      .def_readwrite("upper", &Call::upper)
      .def_readwrite("digits", &Call::digits)
      .def_readwrite("size", &Call::size)
      .def_readwrite("circumference", &Call::circumference)
      .def_readwrite("threads", &Call::threads)
      .def_readwrite("budget", &Call::budget)
      .def_readwrite("seconds", &Call::seconds)
      .def_readwrite("certificate", &Call::certificate)
      .def_readwrite("citation", &Call::citation)
      .def_readwrite("name", &Call::name)
      .def_readwrite("words", &Call::words)
      .def_readwrite("arrays", &Call::arrays)
      .def_readwrite("files", &Call::files)
      .def_readwrite("time", &Call::time)
      .def_readwrite("progress", &Call::progress)
      .def_readwrite("so_far", &Call::so_far);
  module.def("describe", run_job<describe_job>);
  module.def("prove", run_job<prove_job>);
  module.def("certify", run_job<certify_job>);
  module.def("verify", run_job<verify_job>);
  module.def("scan", run_job<scan_job>);
  module.def("sweep", run_job<sweep_job>);
  module.def("save", run_job<save_job>);
  module.def("take_over_process",
             [](int descriptor, const pybind11::bytes& stopped, const pybind11::bytes& out_of_memory) {
               install_last_words(descriptor, stopped, out_of_memory);
             });
}

}  // namespace
}  // namespace kappacert::binding

PYBIND11_MODULE(_core, module) { kappacert::binding::define(module); }
