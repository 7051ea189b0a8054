% Writes the files octave-*: corner matrices for hard squares. Run it here, as: octave write.m
F00 = 1; F01 = 1; C0 = 1; C1 = 1;
for step = 1:100
  large1 = F00 * C0 * F00 + F01 * C1 * F01';
  large0 = [large1, F00 * C0 * F01; F01' * C0 * F00, F01' * C0 * F01];
  [P0, C0] = eig((large0 + large0') / 2);
  [P1, C1] = eig((large1 + large1') / 2);
  [~, order0] = sort(-abs(diag(C0))); order0 = order0(1:min(end, 8));
  [~, order1] = sort(-abs(diag(C1))); order1 = order1(1:min(end, 6));
  P0 = P0(:, order0); P1 = P1(:, order1);
  scale = abs(C0(order0(1), order0(1)));
  C0 = full(C0(order0, order0)) / scale; C1 = full(C1(order1, order1)) / scale;
  next = P0' * [F00, F01; F01', zeros(columns(F01))] * P0;
  F01 = P0' * [F00; F01'] * P1 / norm(next);
  F00 = next / norm(next);
end
dlmwrite('octave-F00.csv', F00, 'precision', 17);
dlmwrite('octave-F01.csv', F01, 'precision', 17);
save_header_format_string('');
save('-text', 'octave-F00.txt', 'F00');
save('-ascii', '-double', 'octave-F01.txt', 'F01');
save('-v7', 'octave-tensors.mat', 'F00', 'F01', 'C0', 'C1');
