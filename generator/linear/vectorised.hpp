// Compiles a loop for three instruction sets, and runs it with the widest vectors that this processor has.
#pragma once

namespace kappacert {

#ifdef __x86_64__
template <class Loop>
[[gnu::target("avx512f,avx512dq"), gnu::flatten]] void run_with_avx512(const Loop& loop) {
  loop();
}

template <class Loop>
[[gnu::target("avx2"), gnu::flatten]] void run_with_avx2(const Loop& loop) {
  loop();
}
#endif

/// The result must not depend on whether multiplications and additions are fused.
template <class Loop>
void vectorised(const Loop& loop) {
#ifdef __x86_64__
  if (__builtin_cpu_supports("avx512dq") != 0) return run_with_avx512(loop);
  if (__builtin_cpu_supports("avx2") != 0) return run_with_avx2(loop);
#endif
  loop();
}

}  // namespace kappacert
