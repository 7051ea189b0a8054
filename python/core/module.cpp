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
template <Answer (*job)(const Request&)>
std::string run_job(const Request& request) {
  const pybind11::gil_scoped_release unlocked;
  Answer answer;
  try {
    answer = {{"result", job(request)}};
  } catch (...) {
    Report report;
    describe_failure(std::current_exception(), report);
    answer = {{"failure", name_of(report.verdict)}, {"message", report.message}};
  }
  return answer.dump(-1, ' ', /*ensure_ascii=*/false, Answer::error_handler_t::replace);
}

void define(pybind11::module_& module) {
  module.doc() = "The generator and the verifier. Each job takes a Request, and returns JSON.";
  pybind11::class_<Request>(module, "Request")
      .def(pybind11::init<>())
      .def_readwrite("model_name", &Request::model_name)
      .def_readwrite("model_file", &Request::model_file)
      .def_readwrite("fugacity", &Request::fugacity)
      .def_readwrite("method", &Request::method)
      .def_readwrite("ring", &Request::ring)
      .def_readwrite("lower", &Request::lower)
      .def_readwrite("upper", &Request::upper)
      .def_readwrite("digits", &Request::digits)
      .def_readwrite("size", &Request::size)
      .def_readwrite("circumference", &Request::circumference)
      .def_readwrite("threads", &Request::threads)
      .def_readwrite("budget", &Request::budget)
      .def_readwrite("seconds", &Request::seconds)
      .def_readwrite("certificate", &Request::certificate)
      .def_readwrite("citation", &Request::citation)
      .def_readwrite("name", &Request::name)
      .def_readwrite("words", &Request::words)
      .def_readwrite("arrays", &Request::arrays)
      .def_readwrite("files", &Request::files)
      .def_readwrite("progress", &Request::progress);
  module.def("describe", run_job<describe_job>);
  module.def("prove", run_job<prove_job>);
  module.def("certify", run_job<certify_job>);
  module.def("verify", run_job<verify_job>);
  module.def("scan", run_job<scan_job>);
  module.def("sweep", run_job<sweep_job>);
  module.def("save", run_job<save_job>);
  module.def("take_over_process",
             [] { install_last_words(STDERR_FILENO, "its process was told to stop\n", "memory ran out\n"); });
}

}  // namespace
}  // namespace kappacert::binding

PYBIND11_MODULE(_core, module) { kappacert::binding::define(module); }
