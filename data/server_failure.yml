# What the paper printed, and where. Numbers keep their digits; formulas are transcribed to
# plain text; claims are in our words. Read-only: nothing here is recomputed.

source:
  cite_as: Kumar and Saini
  author: Ashish Kumar and Monika Saini
  title: >-
    Analysis of a Single-Unit System with Weibull Failure and Repair densities Subject to
    Server Failure
  note: The text available to us lacks the journal and the year.
  copy: >-
    Our copy is text extracted from the paper. It lacks the figures, most transition probabilities
    and the denominator of the availability, and some of its formulas and headings are garbled.

# The conclusion. It lists alpha twice; we take the second value to be alpha1.
parameters:
  {alpha: 0.5, beta: 0.004, beta1: 0.003, gamma: 1.4, gamma1: 1.001, alpha1: 0.6, alpha0: .00001,
   mu: 0.0002, lam1: 0.0009, a: 0.6, K0: 500, K1: 100}

# It also gives b = 0.4, which is 1 - a.

notation:
  p75: "0"  # no transition leads from state 7 to state 5
  # N3 writes W_i(t) for the busy state's Z_i, which the limit turns into its mean sojourn time.
  W1: psi1
  W2: psi2
  W5: psi5
  W8: psi8
  W9: psi9
  W10: psi10

# A table entry's ID is measure-eta-theta-lam. The text wraps each cell over two lines, which we
# joined. Its headings are damaged: those of Tables 1 and 2 end in "theta=0.0 5" and "theta=0.1 5",
# and Table 1 has "eta=0" for 0.5. We follow the conclusion, which gives theta = 0.05 and 0.1.
# It prints psi5 as a mu.

numbers:
  MTSF-0.5-0.05-0.01: {where: "Table 1", printed: "19960", name: "the mean time to system failure at shape 0.5, treatment rate 0.05 and failure rate 0.01"}
  MTSF-0.5-0.05-0.02: {where: "Table 1", printed: "4995", name: "the mean time to system failure at shape 0.5, treatment rate 0.05 and failure rate 0.02"}
  MTSF-0.5-0.05-0.03: {where: "Table 1", printed: "2221", name: "the mean time to system failure at shape 0.5, treatment rate 0.05 and failure rate 0.03"}
  MTSF-0.5-0.05-0.04: {where: "Table 1", printed: "1249", name: "the mean time to system failure at shape 0.5, treatment rate 0.05 and failure rate 0.04"}
  MTSF-0.5-0.05-0.05: {where: "Table 1", printed: "800", name: "the mean time to system failure at shape 0.5, treatment rate 0.05 and failure rate 0.05"}
  MTSF-0.5-0.05-0.06: {where: "Table 1", printed: "555", name: "the mean time to system failure at shape 0.5, treatment rate 0.05 and failure rate 0.06"}
  MTSF-0.5-0.05-0.07: {where: "Table 1", printed: "408", name: "the mean time to system failure at shape 0.5, treatment rate 0.05 and failure rate 0.07"}
  MTSF-0.5-0.05-0.08: {where: "Table 1", printed: "312", name: "the mean time to system failure at shape 0.5, treatment rate 0.05 and failure rate 0.08"}
  MTSF-0.5-0.05-0.09: {where: "Table 1", printed: "247", name: "the mean time to system failure at shape 0.5, treatment rate 0.05 and failure rate 0.09"}
  MTSF-0.5-0.05-0.10: {where: "Table 1", printed: "200", name: "the mean time to system failure at shape 0.5, treatment rate 0.05 and failure rate 0.10"}
  MTSF-0.5-0.1-0.01: {where: "Table 1", printed: "19960", name: "the mean time to system failure at shape 0.5, treatment rate 0.1 and failure rate 0.01"}
  MTSF-0.5-0.1-0.02: {where: "Table 1", printed: "4995", name: "the mean time to system failure at shape 0.5, treatment rate 0.1 and failure rate 0.02"}
  MTSF-0.5-0.1-0.03: {where: "Table 1", printed: "2221", name: "the mean time to system failure at shape 0.5, treatment rate 0.1 and failure rate 0.03"}
  MTSF-0.5-0.1-0.04: {where: "Table 1", printed: "1249", name: "the mean time to system failure at shape 0.5, treatment rate 0.1 and failure rate 0.04"}
  MTSF-0.5-0.1-0.05: {where: "Table 1", printed: "800", name: "the mean time to system failure at shape 0.5, treatment rate 0.1 and failure rate 0.05"}
  MTSF-0.5-0.1-0.06: {where: "Table 1", printed: "555", name: "the mean time to system failure at shape 0.5, treatment rate 0.1 and failure rate 0.06"}
  MTSF-0.5-0.1-0.07: {where: "Table 1", printed: "408", name: "the mean time to system failure at shape 0.5, treatment rate 0.1 and failure rate 0.07"}
  MTSF-0.5-0.1-0.08: {where: "Table 1", printed: "312", name: "the mean time to system failure at shape 0.5, treatment rate 0.1 and failure rate 0.08"}
  MTSF-0.5-0.1-0.09: {where: "Table 1", printed: "247", name: "the mean time to system failure at shape 0.5, treatment rate 0.1 and failure rate 0.09"}
  MTSF-0.5-0.1-0.10: {where: "Table 1", printed: "200", name: "the mean time to system failure at shape 0.5, treatment rate 0.1 and failure rate 0.10"}
  MTSF-1-0.05-0.01: {where: "Table 1", printed: "99.9001", name: "the mean time to system failure at shape 1, treatment rate 0.05 and failure rate 0.01"}
  MTSF-1-0.05-0.02: {where: "Table 1", printed: "49.9750", name: "the mean time to system failure at shape 1, treatment rate 0.05 and failure rate 0.02"}
  MTSF-1-0.05-0.03: {where: "Table 1", printed: "33.3222", name: "the mean time to system failure at shape 1, treatment rate 0.05 and failure rate 0.03"}
  MTSF-1-0.05-0.04: {where: "Table 1", printed: "24.9938", name: "the mean time to system failure at shape 1, treatment rate 0.05 and failure rate 0.04"}
  MTSF-1-0.05-0.05: {where: "Table 1", printed: "19.9960", name: "the mean time to system failure at shape 1, treatment rate 0.05 and failure rate 0.05"}
  MTSF-1-0.05-0.06: {where: "Table 1", printed: "16.6639", name: "the mean time to system failure at shape 1, treatment rate 0.05 and failure rate 0.06"}
  MTSF-1-0.05-0.07: {where: "Table 1", printed: "14.2837", name: "the mean time to system failure at shape 1, treatment rate 0.05 and failure rate 0.07"}
  MTSF-1-0.05-0.08: {where: "Table 1", printed: "12.4984", name: "the mean time to system failure at shape 1, treatment rate 0.05 and failure rate 0.08"}
  MTSF-1-0.05-0.09: {where: "Table 1", printed: "11.1099", name: "the mean time to system failure at shape 1, treatment rate 0.05 and failure rate 0.09"}
  MTSF-1-0.05-0.10: {where: "Table 1", printed: "9.9990", name: "the mean time to system failure at shape 1, treatment rate 0.05 and failure rate 0.10"}
  MTSF-1-0.1-0.01: {where: "Table 1", printed: "99.9001", name: "the mean time to system failure at shape 1, treatment rate 0.1 and failure rate 0.01"}
  MTSF-1-0.1-0.02: {where: "Table 1", printed: "49.9750", name: "the mean time to system failure at shape 1, treatment rate 0.1 and failure rate 0.02"}
  MTSF-1-0.1-0.03: {where: "Table 1", printed: "33.3222", name: "the mean time to system failure at shape 1, treatment rate 0.1 and failure rate 0.03"}
  MTSF-1-0.1-0.04: {where: "Table 1", printed: "24.9938", name: "the mean time to system failure at shape 1, treatment rate 0.1 and failure rate 0.04"}
  MTSF-1-0.1-0.05: {where: "Table 1", printed: "19.9960", name: "the mean time to system failure at shape 1, treatment rate 0.1 and failure rate 0.05"}
  MTSF-1-0.1-0.06: {where: "Table 1", printed: "16.6639", name: "the mean time to system failure at shape 1, treatment rate 0.1 and failure rate 0.06"}
  MTSF-1-0.1-0.07: {where: "Table 1", printed: "14.2837", name: "the mean time to system failure at shape 1, treatment rate 0.1 and failure rate 0.07"}
  MTSF-1-0.1-0.08: {where: "Table 1", printed: "12.4984", name: "the mean time to system failure at shape 1, treatment rate 0.1 and failure rate 0.08"}
  MTSF-1-0.1-0.09: {where: "Table 1", printed: "11.1099", name: "the mean time to system failure at shape 1, treatment rate 0.1 and failure rate 0.09"}
  MTSF-1-0.1-0.10: {where: "Table 1", printed: "9.9990", name: "the mean time to system failure at shape 1, treatment rate 0.1 and failure rate 0.10"}
  MTSF-2-0.05-0.01: {where: "Table 1", printed: "8.8578", name: "the mean time to system failure at shape 2, treatment rate 0.05 and failure rate 0.01"}
  MTSF-2-0.05-0.02: {where: "Table 1", printed: "6.2650", name: "the mean time to system failure at shape 2, treatment rate 0.05 and failure rate 0.02"}
  MTSF-2-0.05-0.03: {where: "Table 1", printed: "5.1158", name: "the mean time to system failure at shape 2, treatment rate 0.05 and failure rate 0.03"}
  MTSF-2-0.05-0.04: {where: "Table 1", printed: "4.4306", name: "the mean time to system failure at shape 2, treatment rate 0.05 and failure rate 0.04"}
  MTSF-2-0.05-0.05: {where: "Table 1", printed: "3.9629", name: "the mean time to system failure at shape 2, treatment rate 0.05 and failure rate 0.05"}
  MTSF-2-0.05-0.06: {where: "Table 1", printed: "3.6177", name: "the mean time to system failure at shape 2, treatment rate 0.05 and failure rate 0.06"}
  MTSF-2-0.05-0.07: {where: "Table 1", printed: "3.3494", name: "the mean time to system failure at shape 2, treatment rate 0.05 and failure rate 0.07"}
  MTSF-2-0.05-0.08: {where: "Table 1", printed: "3.1331", name: "the mean time to system failure at shape 2, treatment rate 0.05 and failure rate 0.08"}
  MTSF-2-0.05-0.09: {where: "Table 1", printed: "2.9539", name: "the mean time to system failure at shape 2, treatment rate 0.05 and failure rate 0.09"}
  MTSF-2-0.05-0.10: {where: "Table 1", printed: "2.8024", name: "the mean time to system failure at shape 2, treatment rate 0.05 and failure rate 0.10"}
  MTSF-2-0.1-0.01: {where: "Table 1", printed: "8.8578", name: "the mean time to system failure at shape 2, treatment rate 0.1 and failure rate 0.01"}
  MTSF-2-0.1-0.02: {where: "Table 1", printed: "6.2650", name: "the mean time to system failure at shape 2, treatment rate 0.1 and failure rate 0.02"}
  MTSF-2-0.1-0.03: {where: "Table 1", printed: "5.1158", name: "the mean time to system failure at shape 2, treatment rate 0.1 and failure rate 0.03"}
  MTSF-2-0.1-0.04: {where: "Table 1", printed: "4.4306", name: "the mean time to system failure at shape 2, treatment rate 0.1 and failure rate 0.04"}
  MTSF-2-0.1-0.05: {where: "Table 1", printed: "3.9629", name: "the mean time to system failure at shape 2, treatment rate 0.1 and failure rate 0.05"}
  MTSF-2-0.1-0.06: {where: "Table 1", printed: "3.6177", name: "the mean time to system failure at shape 2, treatment rate 0.1 and failure rate 0.06"}
  MTSF-2-0.1-0.07: {where: "Table 1", printed: "3.3494", name: "the mean time to system failure at shape 2, treatment rate 0.1 and failure rate 0.07"}
  MTSF-2-0.1-0.08: {where: "Table 1", printed: "3.1331", name: "the mean time to system failure at shape 2, treatment rate 0.1 and failure rate 0.08"}
  MTSF-2-0.1-0.09: {where: "Table 1", printed: "2.9539", name: "the mean time to system failure at shape 2, treatment rate 0.1 and failure rate 0.09"}
  MTSF-2-0.1-0.10: {where: "Table 1", printed: "2.8024", name: "the mean time to system failure at shape 2, treatment rate 0.1 and failure rate 0.10"}
  A-0.5-0.05-0.01: {where: "Table 2", printed: "0.9423", name: "the availability at shape 0.5, treatment rate 0.05 and failure rate 0.01"}
  A-0.5-0.05-0.02: {where: "Table 2", printed: "0.9400", name: "the availability at shape 0.5, treatment rate 0.05 and failure rate 0.02"}
  A-0.5-0.05-0.03: {where: "Table 2", printed: "0.9395", name: "the availability at shape 0.5, treatment rate 0.05 and failure rate 0.03"}
  A-0.5-0.05-0.04: {where: "Table 2", printed: "0.9394", name: "the availability at shape 0.5, treatment rate 0.05 and failure rate 0.04"}
  A-0.5-0.05-0.05: {where: "Table 2", printed: "0.9393", name: "the availability at shape 0.5, treatment rate 0.05 and failure rate 0.05"}
  A-0.5-0.05-0.06: {where: "Table 2", printed: "0.9393", name: "the availability at shape 0.5, treatment rate 0.05 and failure rate 0.06"}
  A-0.5-0.05-0.07: {where: "Table 2", printed: "0.9393", name: "the availability at shape 0.5, treatment rate 0.05 and failure rate 0.07"}
  A-0.5-0.05-0.08: {where: "Table 2", printed: "0.9392", name: "the availability at shape 0.5, treatment rate 0.05 and failure rate 0.08"}
  A-0.5-0.05-0.09: {where: "Table 2", printed: "0.9392", name: "the availability at shape 0.5, treatment rate 0.05 and failure rate 0.09"}
  A-0.5-0.05-0.10: {where: "Table 2", printed: "0.9392", name: "the availability at shape 0.5, treatment rate 0.05 and failure rate 0.10"}
  A-0.5-0.1-0.01: {where: "Table 2", printed: "0.9423", name: "the availability at shape 0.5, treatment rate 0.1 and failure rate 0.01"}
  A-0.5-0.1-0.02: {where: "Table 2", printed: "0.9400", name: "the availability at shape 0.5, treatment rate 0.1 and failure rate 0.02"}
  A-0.5-0.1-0.03: {where: "Table 2", printed: "0.9395", name: "the availability at shape 0.5, treatment rate 0.1 and failure rate 0.03"}
  A-0.5-0.1-0.04: {where: "Table 2", printed: "0.9394", name: "the availability at shape 0.5, treatment rate 0.1 and failure rate 0.04"}
  A-0.5-0.1-0.05: {where: "Table 2", printed: "0.9393", name: "the availability at shape 0.5, treatment rate 0.1 and failure rate 0.05"}
  A-0.5-0.1-0.06: {where: "Table 2", printed: "0.9393", name: "the availability at shape 0.5, treatment rate 0.1 and failure rate 0.06"}
  A-0.5-0.1-0.07: {where: "Table 2", printed: "0.9393", name: "the availability at shape 0.5, treatment rate 0.1 and failure rate 0.07"}
  A-0.5-0.1-0.08: {where: "Table 2", printed: "0.9393", name: "the availability at shape 0.5, treatment rate 0.1 and failure rate 0.08"}
  A-0.5-0.1-0.09: {where: "Table 2", printed: "0.9392", name: "the availability at shape 0.5, treatment rate 0.1 and failure rate 0.09"}
  A-0.5-0.1-0.10: {where: "Table 2", printed: "0.9392", name: "the availability at shape 0.5, treatment rate 0.1 and failure rate 0.10"}
  A-1-0.05-0.01: {where: "Table 2", printed: "0.8560", name: "the availability, at one of the paper's 60 sets of values"}
  A-1-0.05-0.02: {where: "Table 2", printed: "0.8423", name: "the availability at shape 1, treatment rate 0.05 and failure rate 0.02"}
  A-1-0.05-0.03: {where: "Table 2", printed: "0.8378", name: "the availability at shape 1, treatment rate 0.05 and failure rate 0.03"}
  A-1-0.05-0.04: {where: "Table 2", printed: "0.8356", name: "the availability at shape 1, treatment rate 0.05 and failure rate 0.04"}
  A-1-0.05-0.05: {where: "Table 2", printed: "0.8343", name: "the availability at shape 1, treatment rate 0.05 and failure rate 0.05"}
  A-1-0.05-0.06: {where: "Table 2", printed: "0.8334", name: "the availability at shape 1, treatment rate 0.05 and failure rate 0.06"}
  A-1-0.05-0.07: {where: "Table 2", printed: "0.8328", name: "the availability at shape 1, treatment rate 0.05 and failure rate 0.07"}
  A-1-0.05-0.08: {where: "Table 2", printed: "0.8323", name: "the availability at shape 1, treatment rate 0.05 and failure rate 0.08"}
  A-1-0.05-0.09: {where: "Table 2", printed: "0.8320", name: "the availability at shape 1, treatment rate 0.05 and failure rate 0.09"}
  A-1-0.05-0.10: {where: "Table 2", printed: "0.8317", name: "the availability at shape 1, treatment rate 0.05 and failure rate 0.10"}
  A-1-0.1-0.01: {where: "Table 2", printed: "0.8563", name: "the availability at shape 1, treatment rate 0.1 and failure rate 0.01"}
  A-1-0.1-0.02: {where: "Table 2", printed: "0.8426", name: "the availability at shape 1, treatment rate 0.1 and failure rate 0.02"}
  A-1-0.1-0.03: {where: "Table 2", printed: "0.8381", name: "the availability at shape 1, treatment rate 0.1 and failure rate 0.03"}
  A-1-0.1-0.04: {where: "Table 2", printed: "0.8359", name: "the availability at shape 1, treatment rate 0.1 and failure rate 0.04"}
  A-1-0.1-0.05: {where: "Table 2", printed: "0.8346", name: "the availability at shape 1, treatment rate 0.1 and failure rate 0.05"}
  A-1-0.1-0.06: {where: "Table 2", printed: "0.8337", name: "the availability at shape 1, treatment rate 0.1 and failure rate 0.06"}
  A-1-0.1-0.07: {where: "Table 2", printed: "0.8331", name: "the availability at shape 1, treatment rate 0.1 and failure rate 0.07"}
  A-1-0.1-0.08: {where: "Table 2", printed: "0.8326", name: "the availability at shape 1, treatment rate 0.1 and failure rate 0.08"}
  A-1-0.1-0.09: {where: "Table 2", printed: "0.8322", name: "the availability at shape 1, treatment rate 0.1 and failure rate 0.09"}
  A-1-0.1-0.10: {where: "Table 2", printed: "0.8319", name: "the availability at shape 1, treatment rate 0.1 and failure rate 0.10"}
  A-2-0.05-0.01: {where: "Table 2", printed: "0.7997", name: "the availability at shape 2, treatment rate 0.05 and failure rate 0.01"}
  A-2-0.05-0.02: {where: "Table 2", printed: "0.7767", name: "the availability at shape 2, treatment rate 0.05 and failure rate 0.02"}
  A-2-0.05-0.03: {where: "Table 2", printed: "0.7670", name: "the availability at shape 2, treatment rate 0.05 and failure rate 0.03"}
  A-2-0.05-0.04: {where: "Table 2", printed: "0.7613", name: "the availability at shape 2, treatment rate 0.05 and failure rate 0.04"}
  A-2-0.05-0.05: {where: "Table 2", printed: "0.7574", name: "the availability at shape 2, treatment rate 0.05 and failure rate 0.05"}
  A-2-0.05-0.06: {where: "Table 2", printed: "0.7546", name: "the availability at shape 2, treatment rate 0.05 and failure rate 0.06"}
  A-2-0.05-0.07: {where: "Table 2", printed: "0.7525", name: "the availability at shape 2, treatment rate 0.05 and failure rate 0.07"}
  A-2-0.05-0.08: {where: "Table 2", printed: "0.7507", name: "the availability at shape 2, treatment rate 0.05 and failure rate 0.08"}
  A-2-0.05-0.09: {where: "Table 2", printed: "0.7493", name: "the availability at shape 2, treatment rate 0.05 and failure rate 0.09"}
  A-2-0.05-0.10: {where: "Table 2", printed: "0.7481", name: "the availability at shape 2, treatment rate 0.05 and failure rate 0.10"}
  A-2-0.1-0.01: {where: "Table 2", printed: "0.8008", name: "the availability at shape 2, treatment rate 0.1 and failure rate 0.01"}
  A-2-0.1-0.02: {where: "Table 2", printed: "0.7778", name: "the availability at shape 2, treatment rate 0.1 and failure rate 0.02"}
  A-2-0.1-0.03: {where: "Table 2", printed: "0.7680", name: "the availability at shape 2, treatment rate 0.1 and failure rate 0.03"}
  A-2-0.1-0.04: {where: "Table 2", printed: "0.7623", name: "the availability at shape 2, treatment rate 0.1 and failure rate 0.04"}
  A-2-0.1-0.05: {where: "Table 2", printed: "0.7585", name: "the availability at shape 2, treatment rate 0.1 and failure rate 0.05"}
  A-2-0.1-0.06: {where: "Table 2", printed: "0.7556", name: "the availability at shape 2, treatment rate 0.1 and failure rate 0.06"}
  A-2-0.1-0.07: {where: "Table 2", printed: "0.7535", name: "the availability at shape 2, treatment rate 0.1 and failure rate 0.07"}
  A-2-0.1-0.08: {where: "Table 2", printed: "0.7517", name: "the availability at shape 2, treatment rate 0.1 and failure rate 0.08"}
  A-2-0.1-0.09: {where: "Table 2", printed: "0.7503", name: "the availability at shape 2, treatment rate 0.1 and failure rate 0.09"}
  A-2-0.1-0.10: {where: "Table 2", printed: "0.7491", name: "the availability at shape 2, treatment rate 0.1 and failure rate 0.10"}
  profit-0.5-0.05-0.01: {where: "Table 3", printed: "471.1281", name: "the profit at shape 0.5, treatment rate 0.05 and failure rate 0.01"}
  profit-0.5-0.05-0.02: {where: "Table 3", printed: "469.9786", name: "the profit at shape 0.5, treatment rate 0.05 and failure rate 0.02"}
  profit-0.5-0.05-0.03: {where: "Table 3", printed: "469.7656", name: "the profit at shape 0.5, treatment rate 0.05 and failure rate 0.03"}
  profit-0.5-0.05-0.04: {where: "Table 3", printed: "469.6908", name: "the profit at shape 0.5, treatment rate 0.05 and failure rate 0.04"}
  profit-0.5-0.05-0.05: {where: "Table 3", printed: "469.6561", name: "the profit at shape 0.5, treatment rate 0.05 and failure rate 0.05"}
  profit-0.5-0.05-0.06: {where: "Table 3", printed: "469.6372", name: "the profit at shape 0.5, treatment rate 0.05 and failure rate 0.06"}
  profit-0.5-0.05-0.07: {where: "Table 3", printed: "469.6258", name: "the profit at shape 0.5, treatment rate 0.05 and failure rate 0.07"}
  profit-0.5-0.05-0.08: {where: "Table 3", printed: "469.6184", name: "the profit at shape 0.5, treatment rate 0.05 and failure rate 0.08"}
  profit-0.5-0.05-0.09: {where: "Table 3", printed: "469.6132", name: "the profit at shape 0.5, treatment rate 0.05 and failure rate 0.09"}
  profit-0.5-0.05-0.10: {where: "Table 3", printed: "469.6096", name: "the profit at shape 0.5, treatment rate 0.05 and failure rate 0.10"}
  profit-0.5-0.1-0.01: {where: "Table 3", printed: "471.1331", name: "the profit at shape 0.5, treatment rate 0.1 and failure rate 0.01"}
  profit-0.5-0.1-0.02: {where: "Table 3", printed: "469.9836", name: "the profit at shape 0.5, treatment rate 0.1 and failure rate 0.02"}
  profit-0.5-0.1-0.03: {where: "Table 3", printed: "469.7705", name: "the profit at shape 0.5, treatment rate 0.1 and failure rate 0.03"}
  profit-0.5-0.1-0.04: {where: "Table 3", printed: "469.6958", name: "the profit at shape 0.5, treatment rate 0.1 and failure rate 0.04"}
  profit-0.5-0.1-0.05: {where: "Table 3", printed: "469.6611", name: "the profit at shape 0.5, treatment rate 0.1 and failure rate 0.05"}
  profit-0.5-0.1-0.06: {where: "Table 3", printed: "469.6422", name: "the profit at shape 0.5, treatment rate 0.1 and failure rate 0.06"}
  profit-0.5-0.1-0.07: {where: "Table 3", printed: "469.6307", name: "the profit at shape 0.5, treatment rate 0.1 and failure rate 0.07"}
  profit-0.5-0.1-0.08: {where: "Table 3", printed: "469.6233", name: "the profit at shape 0.5, treatment rate 0.1 and failure rate 0.08"}
  profit-0.5-0.1-0.09: {where: "Table 3", printed: "469.6182", name: "the profit at shape 0.5, treatment rate 0.1 and failure rate 0.09"}
  profit-0.5-0.1-0.10: {where: "Table 3", printed: "469.6145", name: "the profit at shape 0.5, treatment rate 0.1 and failure rate 0.10"}
  profit-1-0.05-0.01: {where: "Table 3", printed: "427.9201", name: "the profit at shape 1, treatment rate 0.05 and failure rate 0.01"}
  profit-1-0.05-0.02: {where: "Table 3", printed: "421.0689", name: "the profit at shape 1, treatment rate 0.05 and failure rate 0.02"}
  profit-1-0.05-0.03: {where: "Table 3", printed: "418.8338", name: "the profit at shape 1, treatment rate 0.05 and failure rate 0.03"}
  profit-1-0.05-0.04: {where: "Table 3", printed: "417.7251", name: "the profit at shape 1, treatment rate 0.05 and failure rate 0.04"}
  profit-1-0.05-0.05: {where: "Table 3", printed: "417.0627", name: "the profit at shape 1, treatment rate 0.05 and failure rate 0.05"}
  profit-1-0.05-0.06: {where: "Table 3", printed: "416.6223", name: "the profit at shape 1, treatment rate 0.05 and failure rate 0.06"}
  profit-1-0.05-0.07: {where: "Table 3", printed: "416.3083", name: "the profit at shape 1, treatment rate 0.05 and failure rate 0.07"}
  profit-1-0.05-0.08: {where: "Table 3", printed: "416.0731", name: "the profit at shape 1, treatment rate 0.05 and failure rate 0.08"}
  profit-1-0.05-0.09: {where: "Table 3", printed: "415.8904", name: "the profit at shape 1, treatment rate 0.05 and failure rate 0.09"}
  profit-1-0.05-0.10: {where: "Table 3", printed: "415.7443", name: "the profit at shape 1, treatment rate 0.05 and failure rate 0.10"}
  profit-1-0.1-0.01: {where: "Table 3", printed: "428.0706", name: "the profit at shape 1, treatment rate 0.1 and failure rate 0.01"}
  profit-1-0.1-0.02: {where: "Table 3", printed: "421.2146", name: "the profit at shape 1, treatment rate 0.1 and failure rate 0.02"}
  profit-1-0.1-0.03: {where: "Table 3", printed: "418.9780", name: "the profit at shape 1, treatment rate 0.1 and failure rate 0.03"}
  profit-1-0.1-0.04: {where: "Table 3", printed: "417.8686", name: "the profit at shape 1, treatment rate 0.1 and failure rate 0.04"}
  profit-1-0.1-0.05: {where: "Table 3", printed: "417.2057", name: "the profit at shape 1, treatment rate 0.1 and failure rate 0.05"}
  profit-1-0.1-0.06: {where: "Table 3", printed: "416.7650", name: "the profit at shape 1, treatment rate 0.1 and failure rate 0.06"}
  profit-1-0.1-0.07: {where: "Table 3", printed: "416.4508", name: "the profit at shape 1, treatment rate 0.1 and failure rate 0.07"}
  profit-1-0.1-0.08: {where: "Table 3", printed: "416.2154", name: "the profit at shape 1, treatment rate 0.1 and failure rate 0.08"}
  profit-1-0.1-0.09: {where: "Table 3", printed: "416.0325", name: "the profit at shape 1, treatment rate 0.1 and failure rate 0.09"}
  profit-1-0.1-0.10: {where: "Table 3", printed: "415.8864", name: "the profit at shape 1, treatment rate 0.1 and failure rate 0.10"}
  profit-2-0.05-0.01: {where: "Table 3", printed: "397.3370", name: "the profit at shape 2, treatment rate 0.05 and failure rate 0.01"}
  profit-2-0.05-0.02: {where: "Table 3", printed: "385.9281", name: "the profit at shape 2, treatment rate 0.05 and failure rate 0.02"}
  profit-2-0.05-0.03: {where: "Table 3", printed: "381.0869", name: "the profit at shape 2, treatment rate 0.05 and failure rate 0.03"}
  profit-2-0.05-0.04: {where: "Table 3", printed: "378.2601", name: "the profit at shape 2, treatment rate 0.05 and failure rate 0.04"}
  profit-2-0.05-0.05: {where: "Table 3", printed: "376.3556", name: "the profit at shape 2, treatment rate 0.05 and failure rate 0.05"}
  profit-2-0.05-0.06: {where: "Table 3", printed: "374.9623", name: "the profit at shape 2, treatment rate 0.05 and failure rate 0.06"}
  profit-2-0.05-0.07: {where: "Table 3", printed: "373.8868", name: "the profit at shape 2, treatment rate 0.05 and failure rate 0.07"}
  profit-2-0.05-0.08: {where: "Table 3", printed: "373.0244", name: "the profit at shape 2, treatment rate 0.05 and failure rate 0.08"}
  profit-2-0.05-0.09: {where: "Table 3", printed: "372.3132", name: "the profit at shape 2, treatment rate 0.05 and failure rate 0.09"}
  profit-2-0.05-0.10: {where: "Table 3", printed: "371.7137", name: "the profit at shape 2, treatment rate 0.05 and failure rate 0.10"}
  profit-2-0.1-0.01: {where: "Table 3", printed: "397.9044", name: "the profit at shape 2, treatment rate 0.1 and failure rate 0.01"}
  profit-2-0.1-0.02: {where: "Table 3", printed: "386.4635", name: "the profit at shape 2, treatment rate 0.1 and failure rate 0.02"}
  profit-2-0.1-0.03: {where: "Table 3", printed: "381.6090", name: "the profit at shape 2, treatment rate 0.1 and failure rate 0.03"}
  profit-2-0.1-0.04: {where: "Table 3", printed: "378.7744", name: "the profit at shape 2, treatment rate 0.1 and failure rate 0.04"}
  profit-2-0.1-0.05: {where: "Table 3", printed: "376.8647", name: "the profit at shape 2, treatment rate 0.1 and failure rate 0.05"}
  profit-2-0.1-0.06: {where: "Table 3", printed: "375.4677", name: "the profit at shape 2, treatment rate 0.1 and failure rate 0.06"}
  profit-2-0.1-0.07: {where: "Table 3", printed: "374.3893", name: "the profit at shape 2, treatment rate 0.1 and failure rate 0.07"}
  profit-2-0.1-0.08: {where: "Table 3", printed: "373.5246", name: "the profit at shape 2, treatment rate 0.1 and failure rate 0.08"}
  profit-2-0.1-0.09: {where: "Table 3", printed: "372.8115", name: "the profit at shape 2, treatment rate 0.1 and failure rate 0.09"}
  profit-2-0.1-0.10: {where: "Table 3", printed: "372.2104", name: "the profit at shape 2, treatment rate 0.1 and failure rate 0.10"}

formulas:
  p01: {where: "Eqs (1-2)", printed: "p01 = lam / (alpha0 + lam)", name: the transition probabilities}
  p32: {where: "Eqs (1-2)", printed: "p32 = 1", name: the transition probabilities}
  p41: {where: "Eqs (1-2)", printed: "p41 = 1", name: the transition probabilities}
  p65: {where: "Eqs (1-2)", printed: "p65 = 1", name: the transition probabilities}
  p11_9: {where: "Eqs (1-2)", printed: "p11,9 = 1", name: the transition probabilities}
  p12_8: {where: "Eqs (1-2)", printed: "p12,8 = 1", name: the transition probabilities}
  p13_10: {where: "Eqs (1-2)", printed: "p13,10 = 1", name: the transition probabilities}
  other-p: {where: "Eq. (2)", printed: "p_ij = ...", name: the other transition probabilities}
  psi0: {where: "Eq. (3)", printed: "psi0 = Gamma(1 + 1/eta) / (lam + alpha0)^(1/eta)", name: the mean sojourn times}
  psi1: {where: "Eq. (3)", printed: "psi1 = Gamma(1 + 1/eta) / (beta + mu)^(1/eta)", name: the mean sojourn times}
  psi2: {where: "Eq. (3)", printed: "psi2 = Gamma(1 + 1/eta) / (alpha + mu)^(1/eta)", name: the mean sojourn times}
  psi3: {where: "Eq. (3)", printed: "psi3 = Gamma(1 + 1/eta) / (theta)^(1/eta)", name: the mean sojourn times}
  psi4: {where: "Eq. (3)", printed: "psi4 = Gamma(1 + 1/eta) / (theta)^(1/eta)", name: the mean sojourn times}
  psi5: {where: "Eq. (3)", printed: "psi5 = Gamma(1 + 1/eta) / (mu + gamma)^(1/eta)", name: the mean sojourn times}
  psi6: {where: "Eq. (3)", printed: "psi6 = Gamma(1 + 1/eta) / (theta)^(1/eta)", name: the mean sojourn times}
  psi7: {where: "Eq. (3)", printed: "psi7 = Gamma(1 + 1/eta) / (alpha0 + lam1)^(1/eta)", name: the mean sojourn times}
  psi8: {where: "Eq. (3)", printed: "psi8 = Gamma(1 + 1/eta) / (alpha1 + mu)^(1/eta)", name: the mean sojourn times}
  psi9: {where: "Eq. (3)", printed: "psi9 = Gamma(1 + 1/eta) / (beta1 + mu)^(1/eta)", name: the mean sojourn times}
  psi10: {where: "Eq. (3)", printed: "psi10 = Gamma(1 + 1/eta) / (gamma1 + mu)^(1/eta)", name: the mean sojourn times}
  psi11: {where: "Eq. (3)", printed: "psi11 = Gamma(1 + 1/eta) / (theta)^(1/eta)", name: the mean sojourn times}
  psi12: {where: "Eq. (3)", printed: "psi12 = Gamma(1 + 1/eta) / (theta)^(1/eta)", name: the mean sojourn times}
  psi13: {where: "Eq. (3)", printed: "psi13 = Gamma(1 + 1/eta) / (theta)^(1/eta)", name: the mean sojourn times}
  psi0-eta-0.5: {where: "Eq. (13)", printed: "psi0 = 2 / (lam + alpha0)^2", name: the mean sojourn times at the three shapes}
  psi1-eta-0.5: {where: "Eq. (13)", printed: "psi1 = 2 / (beta + mu)^2", name: the mean sojourn times at the three shapes}
  psi2-eta-0.5: {where: "Eq. (13)", printed: "psi2 = 2 / (alpha + mu)^2", name: the mean sojourn times at the three shapes}
  psi3-eta-0.5: {where: "Eq. (13)", printed: "psi3 = 2 / (theta)^2", name: the mean sojourn times at the three shapes}
  psi4-eta-0.5: {where: "Eq. (13)", printed: "psi4 = 2 / (theta)^2", name: the mean sojourn times at the three shapes}
  psi5-eta-0.5: {where: "Eq. (13)", printed: "psi5 = 2 / (mu + gamma)^2", name: the mean sojourn times at the three shapes}
  psi6-eta-0.5: {where: "Eq. (13)", printed: "psi6 = 2 / (theta)^2", name: the mean sojourn times at the three shapes}
  psi7-eta-0.5: {where: "Eq. (13)", printed: "psi7 = 2 / (alpha0 + lam1)^2", name: the mean sojourn times at the three shapes}
  psi8-eta-0.5: {where: "Eq. (13)", printed: "psi8 = 2 / (alpha1 + mu)^2", name: the mean sojourn times at the three shapes}
  psi9-eta-0.5: {where: "Eq. (13)", printed: "psi9 = 2 / (beta1 + mu)^2", name: the mean sojourn times at the three shapes}
  psi10-eta-0.5: {where: "Eq. (13)", printed: "psi10 = 2 / (gamma1 + mu)^2", name: the mean sojourn times at the three shapes}
  psi11-eta-0.5: {where: "Eq. (13)", printed: "psi11 = 2 / (theta)^2", name: the mean sojourn times at the three shapes}
  psi12-eta-0.5: {where: "Eq. (13)", printed: "psi12 = 2 / (theta)^2", name: the mean sojourn times at the three shapes}
  psi13-eta-0.5: {where: "Eq. (13)", printed: "psi13 = 2 / (theta)^2", name: the mean sojourn times at the three shapes}
  psi0-eta-1: {where: "After Eq. (14)", printed: "psi0 = 1 / (lam + alpha0)", name: the mean sojourn times at the three shapes}
  psi1-eta-1: {where: "After Eq. (14)", printed: "psi1 = 1 / (beta + mu)", name: the mean sojourn times at the three shapes}
  psi2-eta-1: {where: "After Eq. (14)", printed: "psi2 = 1 / (alpha + mu)", name: the mean sojourn times at the three shapes}
  psi3-eta-1: {where: "After Eq. (14)", printed: "psi3 = 1 / (theta)", name: the mean sojourn times at the three shapes}
  psi4-eta-1: {where: "After Eq. (14)", printed: "psi4 = 1 / (theta)", name: the mean sojourn times at the three shapes}
  psi5-eta-1: {where: "After Eq. (14)", printed: "psi5 = 1 / (mu + gamma)", name: the mean sojourn times at the three shapes}
  psi6-eta-1: {where: "After Eq. (14)", printed: "psi6 = 1 / (theta)", name: the mean sojourn times at the three shapes}
  psi7-eta-1: {where: "After Eq. (14)", printed: "psi7 = 1 / (alpha0 + lam1)", name: the mean sojourn times at the three shapes}
  psi8-eta-1: {where: "After Eq. (14)", printed: "psi8 = 1 / (alpha1 + mu)", name: the mean sojourn times at the three shapes}
  psi9-eta-1: {where: "After Eq. (14)", printed: "psi9 = 1 / (beta1 + mu)", name: the mean sojourn times at the three shapes}
  psi10-eta-1: {where: "After Eq. (14)", printed: "psi10 = 1 / (gamma1 + mu)", name: the mean sojourn times at the three shapes}
  psi11-eta-1: {where: "After Eq. (14)", printed: "psi11 = 1 / (theta)", name: the mean sojourn times at the three shapes}
  psi12-eta-1: {where: "After Eq. (14)", printed: "psi12 = 1 / (theta)", name: the mean sojourn times at the three shapes}
  psi13-eta-1: {where: "After Eq. (14)", printed: "psi13 = 1 / (theta)", name: the mean sojourn times at the three shapes}
  psi0-eta-2: {where: "Eq. (16)", printed: "psi0 = (1/2) sqrt(pi / (lam + alpha0))", name: the mean sojourn times at the three shapes}
  psi1-eta-2: {where: "Eq. (16)", printed: "psi1 = (1/2) sqrt(pi / (beta + mu))", name: the mean sojourn times at the three shapes}
  psi2-eta-2: {where: "Eq. (16)", printed: "psi2 = (1/2) sqrt(pi / (alpha + mu))", name: the mean sojourn times at the three shapes}
  psi3-eta-2: {where: "Eq. (16)", printed: "psi3 = (1/2) sqrt(pi / (theta))", name: the mean sojourn times at the three shapes}
  psi4-eta-2: {where: "Eq. (16)", printed: "psi4 = (1/2) sqrt(pi / (theta))", name: the mean sojourn times at the three shapes}
  psi5-eta-2: {where: "Eq. (16)", printed: "psi5 = (1/2) sqrt(pi / (mu + gamma))", name: the mean sojourn times at the three shapes}
  psi6-eta-2: {where: "Eq. (16)", printed: "psi6 = (1/2) sqrt(pi / (theta))", name: the mean sojourn times at the three shapes}
  psi7-eta-2: {where: "Eq. (16)", printed: "psi7 = (1/2) sqrt(pi / (alpha0 + lam1))", name: the mean sojourn times at the three shapes}
  psi8-eta-2: {where: "Eq. (16)", printed: "psi8 = (1/2) sqrt(pi / (alpha1 + mu))", name: the mean sojourn times at the three shapes}
  psi9-eta-2: {where: "Eq. (16)", printed: "psi9 = (1/2) sqrt(pi / (beta1 + mu))", name: the mean sojourn times at the three shapes}
  psi10-eta-2: {where: "Eq. (16)", printed: "psi10 = (1/2) sqrt(pi / (gamma1 + mu))", name: the mean sojourn times at the three shapes}
  psi11-eta-2: {where: "Eq. (16)", printed: "psi11 = (1/2) sqrt(pi / (theta))", name: the mean sojourn times at the three shapes}
  psi12-eta-2: {where: "Eq. (16)", printed: "psi12 = (1/2) sqrt(pi / (theta))", name: the mean sojourn times at the three shapes}
  psi13-eta-2: {where: "Eq. (16)", printed: "psi13 = (1/2) sqrt(pi / (theta))", name: the mean sojourn times at the three shapes}
  X-eta-0.5:
    name: the densities at the three shapes
    where: "Eq. (12), whose other densities have this form"
    printed: "X(t) = lam exp(-lam sqrt(t)) / (2 sqrt(t))"
  X-eta-1:
    name: the densities at the three shapes
    where: "Eq. (14), whose other densities have this form"
    printed: "X(t) = lam exp(-lam t)"
  X-eta-2:
    name: the densities at the three shapes
    where: "Eq. (15), whose other densities have this form"
    printed: "X(t) = 2 lam t exp(-lam t^2)"
  Z0: {where: "Eqs (4), (8)", printed: "Z0(t) = exp(-(lam + alpha0) t^eta)", name: the survival functions of the sojourn times}
  Z7: {where: "Eq. (8)", printed: "Z7(t) = exp(-(alpha0 + lam1) t^eta)", name: the survival functions of the sojourn times}
  Z1: {where: "After Eq. (10)", printed: "Z1(t) = exp(-(beta + mu) t^eta)", name: the survival functions of the sojourn times}
  Z2: {where: "After Eq. (10)", printed: "Z2(t) = exp(-(alpha + mu) t^eta)", name: the survival functions of the sojourn times}
  Z5: {where: "After Eq. (10)", printed: "Z5(t) = exp(-(mu + gamma) t^eta)", name: the survival functions of the sojourn times}
  Z8: {where: "After Eq. (10)", printed: "Z8(t) = exp(-(alpha1 + mu) t^eta)", name: the survival functions of the sojourn times}
  Z9: {where: "After Eq. (10)", printed: "Z9(t) = exp(-(beta1 + mu) t^eta)", name: the survival functions of the sojourn times}
  Z10: {where: "After Eq. (10)", printed: "Z10(t) = exp(-(gamma1 + mu) t^eta)", name: the survival functions of the sojourn times}
  MTSF: {where: "Eq. (6)", printed: "MTSF = psi0", name: the mean time to system failure}
  N2:
    name: the numerator of the availability
    where: "Eq. (9)"
    printed: "N2 = (Z0 (1 - p14 p41)(1 - p32 p23)(1 - p56 p65))(1 - p8.12 p12.8)(1 - p11.9 p9.11)(1 - p10.13 p13.10) - p79 p97 (1 - p8.12 p12.8)(1 - p10.13 p13.10) - p78 p87 (1 - p11.9 p9.11)(1 - p10.13 p13.10) - p10.7 p79 p9.10 (1 - p8.12 p12.8) + Z7 p01 p57 p15 (1 - p13.10 p10.13)(1 - p32 p23)(1 - p9.11 p11.9)(1 - p8.12 p12.8)"
    reading: "N2 = psi0 (1 - p14 p41)(1 - p32 p23)(1 - p56 p65) [(1 - p8.12 p12.8)(1 - p11.9 p9.11)(1 - p10.13 p13.10) - p79 p97 (1 - p8.12 p12.8)(1 - p10.13 p13.10) - p78 p87 (1 - p11.9 p9.11)(1 - p10.13 p13.10) - p10.7 p79 p9.10 (1 - p8.12 p12.8)] + psi7 p01 p57 p15 (1 - p13.10 p10.13)(1 - p32 p23)(1 - p9.11 p11.9)(1 - p8.12 p12.8)"
  D2: {where: "Eq. (9)", printed: "D2 (missing)", name: the denominator of the availability}
  # N3 is too damaged to read whole. It has the form (N3-original)(F) + N3, then N3-tail.
  N3-original:
    where: "After Eq. (10)"
    name: the original unit's terms in the busy period
    printed: "N3 = W1 p01 (1 - p32 p23)(1 - p56 p65) + W2 p02 (1 - p14 p41)(1 - p56 p65) + W5 p15 p01 (1 - p32 p23)"
  N3-F:
    where: "After Eq. (10)"
    name: the factor of the original unit's terms in the busy period
    printed: "F = (1 - p8,12 p12,8)(1 - p9,11 p11,9)(1 - p10,13 p13,10) - p78 p87 (1 - p9,11 p11,9)(1 - p10,13 p13,10) - p79 p97 (1 - p8,12 p12,8)(1 - p10,13 p13,10) - p79 p9,10 p10,7 (1 - p8,12 p12,8)"
  N3:
    where: "After Eq. (10)"
    name: the degraded unit's terms in the busy period
    printed: "N3 = p57 p75 p01 (1 - p23 p32)(1 - p9,11 p11,9)(1 - p10,13 p13,10) p78 W8 + (1 - p8,12 p12,8)(1 - p10,13 p13,10) p79 W9 + p79 W10 p9,10 (1 - p8,12 p12,8)"
    reading: "N3 = p57 p75 p01 (1 - p23 p32) [(1 - p9,11 p11,9)(1 - p10,13 p13,10) p78 W8 + (1 - p8,12 p12,8)(1 - p10,13 p13,10) p79 W9 + p79 W10 p9,10 (1 - p8,12 p12,8)]"
    corrected: "N3 = p57 p15 p01 (1 - p23 p32) [(1 - p9,11 p11,9)(1 - p10,13 p13,10) p78 W8 + (1 - p8,12 p12,8)(1 - p10,13 p13,10) p79 W9 + p79 W10 p9,10 (1 - p8,12 p12,8)]"
  N3-tail:
    where: "After Eq. (10)"
    name: the end of the busy period's numerator
    printed: "... p31,12 p13,10 - p14,9 p31,12 p23,6))"
  R0:
    where: "Eq. (4)"
    name: the distribution of the time to failure
    printed: "R0(t) = Z0(t)"
    corrected: "R0(t) = Q01(t) + Q02(t)"
  m:
    where: "Introduction"
    name: the density of the original unit's repair
    printed: "m1(t) = gamma1 eta t^(eta - 1) exp(-gamma1 t^eta)"
    corrected: "m(t) = gamma eta t^(eta - 1) exp(-gamma t^eta)"
  profit: {where: "Eq. (11)", printed: "P = K0 A - K1 B", name: the profit}

claims:
  rows-sum-to-1:
    where: "After Eq. (2)"
    name: the sums of the transition probabilities
    printed: "The transition probabilities out of each state sum to one."
  hazard:
    where: "Introduction"
    name: the direction of the Weibull hazard rate
    printed: "The Weibull hazard rate increases [for η > 0], and decreases for η < 0."
  MTSF-lam:
    where: "Conclusion"
    name: the mean time to system failure against the failure rate
    printed: "The mean time to system failure [falls] as the failure rate rises."
  MTSF-eta:
    where: "Conclusion"
    name: the mean time to system failure against the shape
    printed: "The mean time to system failure [falls] as the shape rises."
  MTSF-theta:
    where: "Conclusion"
    name: the mean time to system failure against the treatment rate
    printed: "The mean time to system failure [rises] as the treatment rate rises."
  A-lam:
    where: "Conclusion"
    name: the availability against the failure rate
    printed: "The availability [falls] as the failure rate rises."
  A-eta:
    where: "Conclusion"
    name: the availability against the shape
    printed: "The availability [falls] as the shape rises."
  A-theta:
    where: "Conclusion"
    name: the availability against the treatment rate
    printed: "The availability [rises] as the treatment rate rises."
  profit-lam:
    where: "Conclusion"
    name: the profit against the failure rate
    printed: "The profit [falls] as the failure rate rises."
  profit-eta:
    where: "Conclusion"
    name: the profit against the shape
    printed: "The profit [falls] as the shape rises."
  profit-theta:
    where: "Conclusion"
    name: the profit against the treatment rate
    printed: "The profit [rises] as the treatment rate rises."
