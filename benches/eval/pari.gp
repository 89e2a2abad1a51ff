\\ PARI/GP's side of `cargo bench --bench eval`, which appends the data and the calls.
\\ Each function clears the denominators first, since whole numbers are PARI's quickest input.
t; s; x;
curve(P, v) = my(n = #P - 1); sum(i = 0, n, binomial(n, i) * v^i * (1 - v)^(n - i) * P[i + 1]);

\\ The s in [0, 1] at which the first curve meets the whole algebraic curve of the second.
crossings(P, Q) =
{
  my(d = denominator([P, Q]), e = curve(d * P, s) - curve(d * Q, t));
  print(Vec(polrootsreal(polresultant(e[1], e[2], t), [0, 1])));
}

\\ The points at k / n of a plane curve with weights, by Horner's rule on whole numbers.
points(P, W, n) =
{
  my(H = vector(#P, i, W[i] * [1, P[i][1], P[i][2]]), h = curve(H, t / n));
  my(c = apply(content, h), w = h[1] / c[1], u = h[2] / c[2], v = h[3] / c[3]);
  my(a = c[2] / c[1], b = c[3] / c[1]);
  for(k = 0, n, my(d = subst(w, t, k)); print([subst(u, t, k) / d * a, subst(v, t, k) / d * b]));
}
