# What the paper printed, and where. Numbers keep their digits; formulas are transcribed to
# plain text; claims are in our words. Read-only: nothing here is recomputed.

source:
  cite_as: Kumar, Kumar and Reena
  author: Rajeev Kumar and Vinod Kumar and Reena
  title: Profit Evaluation of a System having Bath-tub Curved Failure Pattern ...
  note: The text available to us cuts the title off, and lacks the journal and the year.

# The parameter values stood inside the figures, which the text lacks. It also drops the letter
# eta from the kernel; we restore it from the p_ij. It credits the points for C8 to Fig. 10, in its
# paragraph on Fig. 9.
notation:
  q1: 1 - p1
  q2: 1 - p2
  q4: 1 - p4
  r3: 1 - p3 - q3
  SP - CP: margin
  D: lam1 + eta1
  D0: lam2 + eta2

numbers:
  C0-at-C4-200: {where: "on Fig. 8", printed: "174.57"}
  C0-at-C4-350: {where: "on Fig. 8", printed: "209.48"}
  C0-at-C4-500: {where: "on Fig. 8", printed: "244.39"}
  C8-at-lam2-0.5: {where: "on Fig. 9", printed: "1872.96"}
  C8-at-lam2-1: {where: "on Fig. 9", printed: "1340.94"}
  C8-at-lam2-1.5: {where: "on Fig. 9", printed: "1158.74"}
  margin-at-lam2-0.5: {where: "on Fig. 10", printed: "26.17"}
  margin-at-lam2-1: {where: "on Fig. 10", printed: "37.39"}
  margin-at-lam2-1.5: {where: "on Fig. 10", printed: "43.35"}

formulas:
  q01: {where: "Transition probabilities", printed: "q01(t) = lam1 exp(-(lam1 + eta1) t)"}
  q04: {where: "Transition probabilities", printed: "q04(t) = eta1 exp(-(lam1 + eta1) t)"}
  q12: {where: "Transition probabilities", printed: "q12(t) = p1 i1(t)"}
  q12-again: {where: "Transition probabilities", printed: "q12(t) = q1 i1(t)"}
  q20: {where: "Transition probabilities", printed: "q20(t) = g1(t)"}
  q30: {where: "Transition probabilities", printed: "q30(t) = h1(t)"}
  q45: {where: "Transition probabilities", printed: "q45(t) = lam2 exp(-(lam2 + eta2) t) Kbar(t)"}
  q48: {where: "Transition probabilities", printed: "q48(t) = k(t) exp(-(lam2 + eta2) t)"}
  q4_11:
    where: "Transition probabilities"
    printed: "q4,11(t) = eta2 exp(-(lam2 + eta2) t) Kbar(t)"
  q56: {where: "Transition probabilities", printed: "q56(t) = p2 i2(t)"}
  q57: {where: "Transition probabilities", printed: "q57(t) = q2 i2(t)"}
  q64: {where: "Transition probabilities", printed: "q64(t) = g2(t)"}
  q74: {where: "Transition probabilities", printed: "q74(t) = h2(t)"}
  q84: {where: "Transition probabilities", printed: "q84(t) = p3 i3(t)"}
  q89: {where: "Transition probabilities", printed: "q89(t) = q3 i3(t)"}
  q8_10: {where: "Transition probabilities", printed: "q8,10(t) = r3 i3(t)"}
  q94: {where: "Transition probabilities", printed: "q94(t) = g3(t)"}
  q10_4: {where: "Transition probabilities", printed: "q10,4(t) = h3(t)"}
  q11_12: {where: "Transition probabilities", printed: "q11,12(t) = lam3 exp(-lam3 t)"}
  q12_13: {where: "Transition probabilities", printed: "q12,13(t) = p4 i4(t)"}
  q12_14: {where: "Transition probabilities", printed: "q12,14(t) = q4 i4(t)"}
  q13_11: {where: "Transition probabilities", printed: "q13,11(t) = g4(t)"}
  q14_0: {where: "Transition probabilities", printed: "q14,0(t) = h4(t)"}
  p01: {where: "Transition probabilities", printed: "p01 = lam1 / D"}
  p04: {where: "Transition probabilities", printed: "p04 = eta1 / D"}
  p45: {where: "Transition probabilities", printed: "p45 = (1 - k*(lam2 + eta2)) lam2 / D0"}
  p48: {where: "Transition probabilities", printed: "p48 = k*(lam2 + eta2)"}
  p4_11: {where: "Transition probabilities", printed: "p4,11 = (1 - k*(lam2 + eta2)) eta2 / D0"}
  p12: {where: "Transition probabilities", printed: "p12 = p1"}
  p13: {where: "Transition probabilities", printed: "p13 = q1"}
  p56: {where: "Transition probabilities", printed: "p56 = p2"}
  p57: {where: "Transition probabilities", printed: "p57 = q2"}
  p89: {where: "Transition probabilities", printed: "p89 = q3"}
  p8_10: {where: "Transition probabilities", printed: "p8,10 = r3"}
  p84: {where: "Transition probabilities", printed: "p84 = p3"}
  p12_13: {where: "Transition probabilities", printed: "p12,13 = p4"}
  p12_14: {where: "Transition probabilities", printed: "p12,14 = q4"}
  p20: {where: "Transition probabilities", printed: "p20 = 1"}
  p30: {where: "Transition probabilities", printed: "p30 = 1"}
  p64: {where: "Transition probabilities", printed: "p64 = 1"}
  p74: {where: "Transition probabilities", printed: "p74 = 1"}
  p94: {where: "Transition probabilities", printed: "p94 = 1"}
  p10_4: {where: "Transition probabilities", printed: "p10,4 = 1"}
  p13_11: {where: "Transition probabilities", printed: "p13,11 = 1"}
  p11_12: {where: "Transition probabilities", printed: "p11,12 = 1"}
  p14_0: {where: "Transition probabilities", printed: "p14,0 = 1"}
  sum0: {where: "Transition probabilities", printed: "p01 + p04 = 1"}
  sum1: {where: "Transition probabilities", printed: "p12 + p13 = 1"}
  sum4: {where: "Transition probabilities", printed: "p45 + p48 + p4,11 = 1"}
  sum5: {where: "Transition probabilities", printed: "p56 + p57 = 1"}
  sum8: {where: "Transition probabilities", printed: "p84 + p89 + p8,10 = 1"}
  sum12: {where: "Transition probabilities", printed: "p12,13 + p12,14 = 1"}
  mu0: {where: "Mean sojourn times", printed: "mu0 = 1 / (lam1 + eta1)"}
  mu1: {where: "Mean sojourn times", printed: "mu1 = -i1*'(0)"}
  mu2: {where: "Mean sojourn times", printed: "mu2 = -g1*'(0)"}
  mu3: {where: "Mean sojourn times", printed: "mu3 = -h1*'(0)"}
  mu4: {where: "Mean sojourn times", printed: "mu4 = (1 / (lam2 + eta2)) (1 + k*(lam2 + eta2))"}
  mu5: {where: "Mean sojourn times", printed: "mu5 = -i2*'(0)"}
  mu6: {where: "Mean sojourn times", printed: "mu6 = -g2*'(0)"}
  mu7: {where: "Mean sojourn times", printed: "mu7 = -h2*'(0)"}
  mu8: {where: "Mean sojourn times", printed: "mu8 = -i3*'(0)"}
  mu9: {where: "Mean sojourn times", printed: "mu9 = -g3*'(0)"}
  mu10: {where: "Mean sojourn times", printed: "mu10 = -h3*'(0)"}
  mu11: {where: "Mean sojourn times", printed: "mu11 = 1 / lam3"}
  mu12: {where: "Mean sojourn times", printed: "mu12 = -i4*'(0)"}
  mu13: {where: "Mean sojourn times", printed: "mu13 = -g4*'(0)"}
  mu14: {where: "Mean sojourn times", printed: "mu14 = -h4*'(0)"}
  m0: {where: "Mean sojourn times", printed: "m01 + m04 = mu0"}
  m1: {where: "Mean sojourn times", printed: "m12 + m13 = mu1"}
  m2: {where: "Mean sojourn times", printed: "m20 = mu2"}
  m3: {where: "Mean sojourn times", printed: "m30 = mu3"}
  m4: {where: "Mean sojourn times", printed: "m45 + m48 + m4,11 = mu4"}
  m5: {where: "Mean sojourn times", printed: "m56 + m57 = mu5"}
  m6: {where: "Mean sojourn times", printed: "m64 = mu6"}
  m7: {where: "Mean sojourn times", printed: "m74 = mu7"}
  m8: {where: "Mean sojourn times", printed: "m84 + m89 + m8,10 = mu8"}
  m9: {where: "Mean sojourn times", printed: "m94 = mu9"}
  m10: {where: "Mean sojourn times", printed: "m10,4 = mu10"}
  m11: {where: "Mean sojourn times", printed: "m11,12 = mu11"}
  m12: {where: "Mean sojourn times", printed: "m12,13 + m12,14 = mu12"}
  m13: {where: "Mean sojourn times", printed: "m13,11 = mu13"}
  m14: {where: "Mean sojourn times", printed: "m14,0 = mu14"}
  N1:
    where: "Other measures"
    printed: "N1 = mu0 (1 - p48) + p04 (mu4 + mu8 p48 + mu9 p48 p89 + mu10 p48 p8,10 + mu11 p4,11)"
  D1: {where: "Other measures", printed: "D1 = 1 - p48"}
  N2: {where: "Other measures", printed: "N2 = mu0 p4,11 p12,14 + mu4 p04 p12,14 + mu11 p04 p4,11"}
  D2:
    where: "Other measures"
    printed: "D2 = [mu0 + p01 [mu1 + mu2 p12 + p13 mu3] p4,11 p12,14] + [mu11 + mu12 + mu13 p12,13 + p12,14 mu14] p04 p4,11 + [mu4 + p45 [mu5 + p56 mu6 + p57 mu7] + p48 [1 + mu8 + mu9 p89 + p8,10 mu10]] p04 p12,14"
  N3: {where: "Other measures", printed: "N3 = mu1 p01 p12,14 p4,11"}
  N4: {where: "Other measures", printed: "N4 = mu2 p01 p12 p12,14 p4,11 p11,12"}
  N5: {where: "Other measures", printed: "N5 = p12,14 (1 - p01 p12) (p4,11 - p04)"}
  N6: {where: "Other measures", printed: "N6 = p01 p12,14 p4,11"}
  N7: {where: "Other measures", printed: "N7 = p12,13 p04 [mu5 p45 + mu8 p48]"}
  N8: {where: "Other measures", printed: "N8 = p04 p12,14 [mu6 p45 p56 + mu9 p48 p89]"}
  N9: {where: "Other measures", printed: "N9 = p04 p12,14 [1 - p04 p4,11 - p45 p56 - p48]"}
  N10: {where: "Other measures", printed: "N10 = p04 p48 p8,10 p12,14"}
  N11: {where: "Other measures", printed: "N11 = p12,14 p04 [p45 + p48]"}
  N12: {where: "Other measures", printed: "N12 = mu12 p04 p4,11"}
  N13: {where: "Other measures", printed: "N13 = mu13 p04 p4,11 p12,13"}
  N14: {where: "Other measures", printed: "N14 = p04 p4,11 p12,14"}
  N15: {where: "Other measures", printed: "N15 = p04 p4,11"}
  P1: {where: "Profit analysis", printed: "P1 = C0 A - C1 BI11 - C2 BR11 - C3 RP11 - C4 V11"}
  P2:
    where: "Profit analysis"
    printed: "P2 = (SP - CP) - C5 (BI0 + BI4) - C6 (BR0 + BR4) - C7 (RP0 + RP4 + RPO4) - C8 (V0 + V4)"

claims:
  MTSF-lam1: {where: "on Fig. 2", printed: "The MTSF falls as lam1 rises."}
  MTSF-eta1: {where: "on Fig. 2", printed: "The MTSF rises with eta1."}
  MTSF-lam2: {where: "on Fig. 3", printed: "The MTSF falls as lam2 rises."}
  MTSF-eta2: {where: "on Fig. 3 and Fig. 4", printed: "The MTSF falls as eta2 rises."}
  MTSF-lam3: {where: "on Fig. 4", printed: "The MTSF falls as lam3 rises."}
  A-lam1: {where: "on Fig. 5", printed: "Availability falls as lam1 rises."}
  A-eta1: {where: "on Fig. 5", printed: "Availability rises with eta1."}
  A-lam2: {where: "on Fig. 6", printed: "Availability falls as lam2 rises."}
  A-eta2: {where: "on Fig. 6 and Fig. 7", printed: "Availability falls as eta2 rises."}
  A-lam3: {where: "on Fig. 7", printed: "Availability falls as lam3 rises."}
  P1-C0: {where: "on Fig. 8", printed: "P1 rises with C0."}
  P1-C4: {where: "on Fig. 8", printed: "P1 falls as C4 rises."}
  P2-C8: {where: "on Fig. 9", printed: "P2 falls as C8 rises."}
  P2-lam2: {where: "on Fig. 9 and Fig. 10", printed: "P2 falls as lam2 rises."}
  P2-margin: {where: "on Fig. 10", printed: "P2 rises with margin."}
  fig8-steps:
    where: "on Fig. 8"
    printed: "The three break-even revenues rise in equal steps, as the model requires."
