\\ Writes the files pari-*: corner matrices for hard squares, to 38 digits. Run it here, as: gp -q write.gp
default(realprecision, 38);
heaviest(M, size) = {
  my(pairs = qfjacobi((M + M~) / 2), order = vecsort(-abs(pairs[1]), , 1)[1..min(#M, size)]);
  vecextract(pairs[2], Vec(order));
}
{
  F00 = F01 = C0 = C1 = Mat(1.);
  for(step = 1, 80,
    large1 = F00 * C0 * F00 + F01 * C1 * F01~;
    large0 = matconcat([large1, F00 * C0 * F01; F01~ * C0 * F00, F01~ * C0 * F01]);
    P0 = heaviest(large0, 8); P1 = heaviest(large1, 6);
    C0 = P0~ * large0 * P0; C1 = P1~ * large1 * P1 / C0[1, 1]; C0 /= C0[1, 1];
    M = P0~ * matconcat([F00, F01; F01~, matrix(#F01, #F01)]) * P0;
    F01 = P0~ * matconcat([F00; F01~]) * P1 / M[1, 1];
    F00 = M / M[1, 1]);
}
system("rm -f pari-*");
write("pari-F00.txt", F00); write("pari-F01.txt", F01); write("pari-C0.txt", C0); write("pari-C1.txt", C1);
quit;
