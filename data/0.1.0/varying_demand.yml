# What the paper printed, and where. Numbers keep their digits; formulas are transcribed to
# plain text; claims are in our words. Read-only: nothing here is recomputed.

source:
  cite_as: Taneja and Malhotra (2013)
  author: Gulshan Taneja and Reetu Malhotra
  journal: Journal of Mathematics and Statistics
  volume: 9
  number: 3
  pages: 155--160
  year: 2013
  note: The text available to us lacks the title.

# Section 4 writes "C0 < 1180" once where C1 is meant, and Section 3.1 leaves states 2 and 4 out
# of the regenerative ones, though its equations treat them so.

# Section 3.
parameters:
  {lam: 0.005, lam1: 1, lam2: 1, lam3: 0.1, lam4: 5, alpha: 2, beta1: 0.2, beta2: 4, p1: 0.660,
   C0: 1200, C1: 500, C2: 100, C3: 200, C4: 200, C5: 200}

notation:
  p2: 1 - p1

numbers:
  MTSF: {where: "Section 4.7", printed: "1.9721"}
  Ad: {where: "Section 4.7", printed: "0.5048"}
  Ap: {where: "Section 4.7", printed: "0.4576"}
  B: {where: "Section 4.7", printed: "0.0024"}
  V: {where: "Section 4.7", printed: "0.0048"}
  SM: {where: "Section 4.7", printed: "0.1010"}
  DT: {where: "Section 4.7", printed: "0.0092"}
  C0-at-C3-100: {where: "Section 4, on Fig. 4", printed: "500", tolerance: "0.05"}
  C0-at-C3-6100: {where: "Section 4, on Fig. 4", printed: "570", tolerance: "0.05"}
  C0-at-C3-12100: {where: "Section 4, on Fig. 4", printed: "625", tolerance: "0.05"}
  C1-at-C3-100: {where: "Section 4, on Fig. 5", printed: "1180", tolerance: "0.05"}
  C1-at-C3-6100: {where: "Section 4, on Fig. 5", printed: "1200", tolerance: "0.05"}
  C1-at-C3-12100: {where: "Section 4, on Fig. 5", printed: "1280", tolerance: "0.05"}

formulas:
  q01: {where: "Section 3.1", printed: "q01(t) = lam1 exp(-(lam + lam1 + beta1) t)"}
  q02: {where: "Section 3.1", printed: "q02(t) = lam exp(-(lam + lam1 + beta1) t)"}
  q03: {where: "Section 3.1", printed: "q03(t) = beta1 exp(-(lam + lam1 + beta1) t)"}
  q10: {where: "Section 3.1", printed: "q10(t) = lam2 exp(-(lam2 + lam3 + lam) t)"}
  q14: {where: "Section 3.1", printed: "q14(t) = lam exp(-(lam2 + lam3 + lam) t)"}
  q15: {where: "Section 3.1", printed: "q15(t) = lam3 exp(-(lam2 + lam3 + lam) t)"}
  q20: {where: "Section 3.1", printed: "q20(t) = g(t)"}
  q30: {where: "Section 3.1", printed: "q30(t) = beta2 exp(-beta2 t)"}
  q40: {where: "Section 3.1", printed: "q40(t) = p1 g(t)"}
  q41: {where: "Section 3.1", printed: "q41(t) = p2 g(t)"}
  q50: {where: "Section 3.1", printed: "q50(t) = lam4 exp(-lam4 t)"}
  mu0: {where: "Section 3.1", printed: "mu0 = 1 / (lam + lam1 + beta1)"}
  mu1: {where: "Section 3.1", printed: "mu1 = 1 / (lam + lam2 + lam3)"}
  mu2: {where: "Section 3.1", printed: "mu2 = -g*'(0)"}
  mu3: {where: "Section 3.1", printed: "mu3 = 1 / beta2"}
  mu4: {where: "Section 3.1", printed: "mu4 = -g*'(0)"}
  mu5: {where: "Section 3.1", printed: "mu5 = 1 / lam4"}
  m0: {where: "Section 3.1", printed: "m01 + m02 + m03 = mu0"}
  m1: {where: "Section 3.1", printed: "m10 + m14 + m15 = mu1"}
  m2: {where: "Section 3.1", printed: "m20 = mu2"}
  m3: {where: "Section 3.1", printed: "m30 = mu3"}
  m4: {where: "Section 3.1", printed: "m40 + m41 = mu4"}
  m5: {where: "Section 3.1", printed: "m50 = mu5"}
  phi0: {where: "Section 4.1.1", printed: "phi0 = Q01 phi1 + Q02 + Q03 phi3"}
  phi1: {where: "Section 4.1.1", printed: "phi1 = Q10 phi0 + Q14 + Q15 phi5"}
  phi3: {where: "Section 4.1.1", printed: "phi3 = Q30 phi0"}
  phi5: {where: "Section 4.1.1", printed: "phi5 = Q50 phi0"}
  N: {where: "Section 4.1.1", printed: "N = mu0 + p01 mu1 + p03 mu3 + p01 p15 mu5"}
  D: {where: "Section 4.1.1", printed: "D = 1 - p01 p14 - p03"}
  A0: {where: "Section 4.2", printed: "A0 = M0 + q01 A1 + q02 A2 + q03 A3"}
  A1: {where: "Section 4.2", printed: "A1 = q10 A0 + q14 A4 + q15 A5"}
  A2: {where: "Section 4.2", printed: "A2 = q20 A0"}
  A3: {where: "Section 4.2", printed: "A3 = q30 A0"}
  A4: {where: "Section 4.2", printed: "A4 = q40 A0 + q41 A1"}
  A5: {where: "Section 4.2", printed: "A5 = q50 A0"}
  M0: {where: "Section 4.2", printed: "M0(t) = exp(-(lam + lam1 + beta1) t)"}
  N1: {where: "Section 4.2", printed: "N1 = (1 - p14 p41) mu0"}
  D1:
    where: "Section 4.2"
    printed: "D1 = mu0 + p01 mu1 + p02 (1 - p14 p41) mu2 + p03 (1 - p14 p41) mu3 + (p01 p14) mu4 + (p01 p15) mu5"
  N2: {where: "Section 4.3", printed: "N2 = p01 mu1"}
  N3: {where: "Section 4.4", printed: "N3 = p02 (1 - p14 p41) mu2 + p01 p14 mu4"}
  N4: {where: "Section 4.5", printed: "N4 = p02 (1 - p14 p41) + p01 p14"}
  N5: {where: "Section 4.6", printed: "N5 = p03 p30 (1 - p14 p41)"}
  N6: {where: "Section 4.7", printed: "N6 = (p01 p15) mu5"}
  DT-ratio:
    where: "Section 4.7"
    printed: "DT = N5 / D1"
    reading: "numerator of DT = p03 p30 (1 - p14 p41)"
  profit: {where: "Section 4.8", printed: "P = C0 Ad - C1 Ap - C2 B - C3 V - C4 SM - C5 DT"}

claims:
  Ad-lam: {where: "Section 4, on Fig. 2", printed: "Ad falls as the failure rate rises."}
  Ad-alpha: {where: "Section 4, on Fig. 2", printed: "Ad rises with the repair rate."}
  Ap-lam: {where: "Section 4, on Fig. 3", printed: "Ap falls as the failure rate rises."}
  Ap-alpha: {where: "Section 4, on Fig. 3", printed: "Ap rises with the repair rate."}
  profit-C0: {where: "Section 4, on Fig. 4", printed: "Profit rises with C0."}
  profit-C1: {where: "Section 4, on Fig. 5", printed: "Profit falls as C1 rises."}
  profit-C3: {where: "Section 4, on Figs 4 and 5", printed: "Profit falls as C3 rises."}
