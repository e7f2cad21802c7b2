# What the paper printed, and where. Numbers keep their digits; formulas are transcribed to
# plain text; claims are in our words. Read-only: nothing here is recomputed.

source:
  cite_as: Savita (2025)
  author: Savita
  title: Profit Analysis of Redundant System with Two Types of Failure Modes
  journal: Journal of Research in Applied Mathematics
  volume: 11
  number: 11
  pages: 33--39
  year: 2025

# Section 4.2.
parameters: {alpha: 0.005, beta: 0.005, gamma: 0.005, delta: 0.03, lam: 0.02}

notation:
  "K'": -g2*'(0)
  K: -g1*'(0)

numbers:
  MTSF: {where: "Section 4.2", printed: "490"}
  A: {where: "Section 4.2", printed: "0.9290"}
  B: {where: "Section 4.2", printed: "0.1913"}
  V: {where: "Section 4.2", printed: "0.0045"}
  C0-at-C1-300: {where: "Section 4.2, on Fig. 3", printed: "650", tolerance: "0.05"}
  C0-at-C1-400: {where: "Section 4.2, on Fig. 3", printed: "860", tolerance: "0.05"}
  C0-at-C1-500: {where: "Section 4.2, on Fig. 3", printed: "1075", tolerance: "0.05"}

formulas:
  Q01:
    where: "Eqs (1-6)"
    printed: "Q01(t) = integral from 0 to t of alpha exp(-alpha u) du"
    reading: "q01(t) = alpha exp(-alpha t)"
  Q10:
    where: "Eqs (1-6)"
    printed: "Q10(t) = integral from 0 to t of exp(-beta u) g1(u) du"
    reading: "q10(t) = exp(-beta t) g1(t)"
  Q12:
    where: "Eqs (1-6)"
    printed: "Q12(t) = integral from 0 to t of beta exp(-beta u) Gbar1(u) du"
    reading: "q12(t) = beta exp(-beta t) Gbar1(t)"
  Q20:
    where: "Eqs (1-6)"
    printed: "Q20(t) = integral from 0 to t of exp(-gamma u) g2(u) du"
    reading: "q20(t) = exp(-gamma t) g2(t)"
  Q23:
    where: "Eqs (1-6)"
    printed: "Q23(t) = integral from 0 to t of gamma exp(-gamma u) Gbar2(u) du"
    reading: "q23(t) = gamma exp(-gamma t) Gbar2(t)"
  Q22_via3:
    where: "Eqs (1-6)"
    printed: "Q22_via3(t) = integral from 0 to t of exp(-gamma u) Gbar2(u) [integral from u to t of g2(v) / Gbar2(v) dv] du"
    reading: "q22_via3(t) = the derivative of that in t"
  p01: {where: "Eqs (7-9)", printed: "p01 = 1"}
  p2-direct: {where: "Eqs (7-9)", printed: "p20 + p23 = 1"}
  p2-via3: {where: "Eqs (7-9)", printed: "p20 + p22_via3 = 1"}
  mu0: {where: "Eqs (10-12)", printed: "mu0 = 1 / alpha"}
  mu1: {where: "Eqs (10-12)", printed: "mu1 = (1 - g1*(beta)) / beta"}
  mu2: {where: "Eqs (10-12)", printed: "mu2 = (1 - g2*(gamma)) / gamma"}
  m0: {where: "Eqs (13-16)", printed: "m01 = mu0"}
  m1: {where: "Eqs (13-16)", printed: "m10 + m12 = mu1"}
  m2-direct: {where: "Eqs (13-16)", printed: "m20 + m23 = mu2"}
  m2-via3: {where: "Eqs (13-16)", printed: "m20 + m22_via3 = K'"}
  N: {where: "Eqs (17-22)", printed: "N = mu1 + p12 mu2 + mu0"}
  D: {where: "Eqs (17-22)", printed: "D = p12 p23"}
  N1: {where: "Eqs (17-22)", printed: "N1 = p20 mu0 + p20 mu1 + p12 mu2"}
  D1: {where: "Eqs (17-22)", printed: "D1 = p20 mu0 + p20 K + p12 K'"}
  N2: {where: "Eqs (17-22)", printed: "N2 = p20 K + p12 K'"}
  N3: {where: "Eqs (17-22)", printed: "N3 = p01 p20"}
  exponential-p01: {where: "Section 4.1", printed: "p01 = 1"}
  exponential-p10: {where: "Section 4.1", printed: "p10 = delta / (beta + delta)"}
  exponential-p12: {where: "Section 4.1", printed: "p12 = beta / (beta + delta)"}
  exponential-p20: {where: "Section 4.1", printed: "p20 = lam / (gamma + lam)"}
  exponential-p23: {where: "Section 4.1", printed: "p23 = gamma / (gamma + lam)"}
  exponential-mu0: {where: "Section 4.1", printed: "mu0 = 1 / alpha"}
  exponential-mu1: {where: "Section 4.1", printed: "mu1 = 1 / (beta + delta)"}
  exponential-mu2: {where: "Section 4.1", printed: "mu2 = 1 / (gamma + lam)"}
  profit: {where: "Eq. (23)", printed: "P = C0 A - C1 B - C2 V"}

claims:
  profit-alpha:
    where: "Section 4.2, on Fig. 1"
    printed: "Profit falls as the failure rate alpha rises."
  profit-delta:
    where: "Section 4.2, on Fig. 2"
    printed: "Profit rises with the repair rate delta."
  profit-C0: {where: "Section 4.2, on Fig. 3", printed: "Profit rises with C0."}
  MTSF-alpha: {where: "Section V", printed: "The MTSF falls as the failure rate rises."}
