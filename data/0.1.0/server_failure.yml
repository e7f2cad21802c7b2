# What the paper printed, and where. Numbers keep their digits; formulas are transcribed to
# plain text; claims are in our words. Read-only: nothing here is recomputed.

source:
  cite_as: Kumar and Saini
  author: Ashish Kumar and Monika Saini
  title: >-
    Analysis of a Single-Unit System with Weibull Failure and Repair densities Subject to
    Server Failure
  note: The text available to us lacks the journal and the year.

# The conclusion. It lists alpha twice; we take the second value to be alpha1.
parameters:
  {alpha: 0.5, beta: 0.004, beta1: 0.003, gamma: 1.4, gamma1: 1.001, alpha1: 0.6, alpha0: .00001,
   mu: 0.0002, lam1: 0.0009, a: 0.6, K0: 500, K1: 100}

# It also gives b = 0.4, which is 1 - a.

# A table entry's ID is measure-eta-theta-lam. The text wraps each cell over two lines and heads
# the eta = 0.5 columns of Table 1 with "0"; we joined the cells. It prints psi5 as a mu, and the
# original unit's repair density with gamma1 in its first list and with gamma afterwards.

numbers:
  MTSF-0.5-0.05-0.01: {where: "Table 1", printed: "19960"}
  MTSF-0.5-0.05-0.02: {where: "Table 1", printed: "4995"}
  MTSF-0.5-0.05-0.03: {where: "Table 1", printed: "2221"}
  MTSF-0.5-0.05-0.04: {where: "Table 1", printed: "1249"}
  MTSF-0.5-0.05-0.05: {where: "Table 1", printed: "800"}
  MTSF-0.5-0.05-0.06: {where: "Table 1", printed: "555"}
  MTSF-0.5-0.05-0.07: {where: "Table 1", printed: "408"}
  MTSF-0.5-0.05-0.08: {where: "Table 1", printed: "312"}
  MTSF-0.5-0.05-0.09: {where: "Table 1", printed: "247"}
  MTSF-0.5-0.05-0.10: {where: "Table 1", printed: "200"}
  MTSF-0.5-0.1-0.01: {where: "Table 1", printed: "19960"}
  MTSF-0.5-0.1-0.02: {where: "Table 1", printed: "4995"}
  MTSF-0.5-0.1-0.03: {where: "Table 1", printed: "2221"}
  MTSF-0.5-0.1-0.04: {where: "Table 1", printed: "1249"}
  MTSF-0.5-0.1-0.05: {where: "Table 1", printed: "800"}
  MTSF-0.5-0.1-0.06: {where: "Table 1", printed: "555"}
  MTSF-0.5-0.1-0.07: {where: "Table 1", printed: "408"}
  MTSF-0.5-0.1-0.08: {where: "Table 1", printed: "312"}
  MTSF-0.5-0.1-0.09: {where: "Table 1", printed: "247"}
  MTSF-0.5-0.1-0.10: {where: "Table 1", printed: "200"}
  MTSF-1-0.05-0.01: {where: "Table 1", printed: "99.9001"}
  MTSF-1-0.05-0.02: {where: "Table 1", printed: "49.9750"}
  MTSF-1-0.05-0.03: {where: "Table 1", printed: "33.3222"}
  MTSF-1-0.05-0.04: {where: "Table 1", printed: "24.9938"}
  MTSF-1-0.05-0.05: {where: "Table 1", printed: "19.9960"}
  MTSF-1-0.05-0.06: {where: "Table 1", printed: "16.6639"}
  MTSF-1-0.05-0.07: {where: "Table 1", printed: "14.2837"}
  MTSF-1-0.05-0.08: {where: "Table 1", printed: "12.4984"}
  MTSF-1-0.05-0.09: {where: "Table 1", printed: "11.1099"}
  MTSF-1-0.05-0.10: {where: "Table 1", printed: "9.9990"}
  MTSF-1-0.1-0.01: {where: "Table 1", printed: "99.9001"}
  MTSF-1-0.1-0.02: {where: "Table 1", printed: "49.9750"}
  MTSF-1-0.1-0.03: {where: "Table 1", printed: "33.3222"}
  MTSF-1-0.1-0.04: {where: "Table 1", printed: "24.9938"}
  MTSF-1-0.1-0.05: {where: "Table 1", printed: "19.9960"}
  MTSF-1-0.1-0.06: {where: "Table 1", printed: "16.6639"}
  MTSF-1-0.1-0.07: {where: "Table 1", printed: "14.2837"}
  MTSF-1-0.1-0.08: {where: "Table 1", printed: "12.4984"}
  MTSF-1-0.1-0.09: {where: "Table 1", printed: "11.1099"}
  MTSF-1-0.1-0.10: {where: "Table 1", printed: "9.9990"}
  MTSF-2-0.05-0.01: {where: "Table 1", printed: "8.8578"}
  MTSF-2-0.05-0.02: {where: "Table 1", printed: "6.2650"}
  MTSF-2-0.05-0.03: {where: "Table 1", printed: "5.1158"}
  MTSF-2-0.05-0.04: {where: "Table 1", printed: "4.4306"}
  MTSF-2-0.05-0.05: {where: "Table 1", printed: "3.9629"}
  MTSF-2-0.05-0.06: {where: "Table 1", printed: "3.6177"}
  MTSF-2-0.05-0.07: {where: "Table 1", printed: "3.3494"}
  MTSF-2-0.05-0.08: {where: "Table 1", printed: "3.1331"}
  MTSF-2-0.05-0.09: {where: "Table 1", printed: "2.9539"}
  MTSF-2-0.05-0.10: {where: "Table 1", printed: "2.8024"}
  MTSF-2-0.1-0.01: {where: "Table 1", printed: "8.8578"}
  MTSF-2-0.1-0.02: {where: "Table 1", printed: "6.2650"}
  MTSF-2-0.1-0.03: {where: "Table 1", printed: "5.1158"}
  MTSF-2-0.1-0.04: {where: "Table 1", printed: "4.4306"}
  MTSF-2-0.1-0.05: {where: "Table 1", printed: "3.9629"}
  MTSF-2-0.1-0.06: {where: "Table 1", printed: "3.6177"}
  MTSF-2-0.1-0.07: {where: "Table 1", printed: "3.3494"}
  MTSF-2-0.1-0.08: {where: "Table 1", printed: "3.1331"}
  MTSF-2-0.1-0.09: {where: "Table 1", printed: "2.9539"}
  MTSF-2-0.1-0.10: {where: "Table 1", printed: "2.8024"}
  A-0.5-0.05-0.01: {where: "Table 2", printed: "0.9423"}
  A-0.5-0.05-0.02: {where: "Table 2", printed: "0.9400"}
  A-0.5-0.05-0.03: {where: "Table 2", printed: "0.9395"}
  A-0.5-0.05-0.04: {where: "Table 2", printed: "0.9394"}
  A-0.5-0.05-0.05: {where: "Table 2", printed: "0.9393"}
  A-0.5-0.05-0.06: {where: "Table 2", printed: "0.9393"}
  A-0.5-0.05-0.07: {where: "Table 2", printed: "0.9393"}
  A-0.5-0.05-0.08: {where: "Table 2", printed: "0.9392"}
  A-0.5-0.05-0.09: {where: "Table 2", printed: "0.9392"}
  A-0.5-0.05-0.10: {where: "Table 2", printed: "0.9392"}
  A-0.5-0.1-0.01: {where: "Table 2", printed: "0.9423"}
  A-0.5-0.1-0.02: {where: "Table 2", printed: "0.9400"}
  A-0.5-0.1-0.03: {where: "Table 2", printed: "0.9395"}
  A-0.5-0.1-0.04: {where: "Table 2", printed: "0.9394"}
  A-0.5-0.1-0.05: {where: "Table 2", printed: "0.9393"}
  A-0.5-0.1-0.06: {where: "Table 2", printed: "0.9393"}
  A-0.5-0.1-0.07: {where: "Table 2", printed: "0.9393"}
  A-0.5-0.1-0.08: {where: "Table 2", printed: "0.9393"}
  A-0.5-0.1-0.09: {where: "Table 2", printed: "0.9392"}
  A-0.5-0.1-0.10: {where: "Table 2", printed: "0.9392"}
  A-1-0.05-0.01: {where: "Table 2", printed: "0.8560"}
  A-1-0.05-0.02: {where: "Table 2", printed: "0.8423"}
  A-1-0.05-0.03: {where: "Table 2", printed: "0.8378"}
  A-1-0.05-0.04: {where: "Table 2", printed: "0.8356"}
  A-1-0.05-0.05: {where: "Table 2", printed: "0.8343"}
  A-1-0.05-0.06: {where: "Table 2", printed: "0.8334"}
  A-1-0.05-0.07: {where: "Table 2", printed: "0.8328"}
  A-1-0.05-0.08: {where: "Table 2", printed: "0.8323"}
  A-1-0.05-0.09: {where: "Table 2", printed: "0.8320"}
  A-1-0.05-0.10: {where: "Table 2", printed: "0.8317"}
  A-1-0.1-0.01: {where: "Table 2", printed: "0.8563"}
  A-1-0.1-0.02: {where: "Table 2", printed: "0.8426"}
  A-1-0.1-0.03: {where: "Table 2", printed: "0.8381"}
  A-1-0.1-0.04: {where: "Table 2", printed: "0.8359"}
  A-1-0.1-0.05: {where: "Table 2", printed: "0.8346"}
  A-1-0.1-0.06: {where: "Table 2", printed: "0.8337"}
  A-1-0.1-0.07: {where: "Table 2", printed: "0.8331"}
  A-1-0.1-0.08: {where: "Table 2", printed: "0.8326"}
  A-1-0.1-0.09: {where: "Table 2", printed: "0.8322"}
  A-1-0.1-0.10: {where: "Table 2", printed: "0.8319"}
  A-2-0.05-0.01: {where: "Table 2", printed: "0.7997"}
  A-2-0.05-0.02: {where: "Table 2", printed: "0.7767"}
  A-2-0.05-0.03: {where: "Table 2", printed: "0.7670"}
  A-2-0.05-0.04: {where: "Table 2", printed: "0.7613"}
  A-2-0.05-0.05: {where: "Table 2", printed: "0.7574"}
  A-2-0.05-0.06: {where: "Table 2", printed: "0.7546"}
  A-2-0.05-0.07: {where: "Table 2", printed: "0.7525"}
  A-2-0.05-0.08: {where: "Table 2", printed: "0.7507"}
  A-2-0.05-0.09: {where: "Table 2", printed: "0.7493"}
  A-2-0.05-0.10: {where: "Table 2", printed: "0.7481"}
  A-2-0.1-0.01: {where: "Table 2", printed: "0.8008"}
  A-2-0.1-0.02: {where: "Table 2", printed: "0.7778"}
  A-2-0.1-0.03: {where: "Table 2", printed: "0.7680"}
  A-2-0.1-0.04: {where: "Table 2", printed: "0.7623"}
  A-2-0.1-0.05: {where: "Table 2", printed: "0.7585"}
  A-2-0.1-0.06: {where: "Table 2", printed: "0.7556"}
  A-2-0.1-0.07: {where: "Table 2", printed: "0.7535"}
  A-2-0.1-0.08: {where: "Table 2", printed: "0.7517"}
  A-2-0.1-0.09: {where: "Table 2", printed: "0.7503"}
  A-2-0.1-0.10: {where: "Table 2", printed: "0.7491"}
  profit-0.5-0.05-0.01: {where: "Table 3", printed: "471.1281"}
  profit-0.5-0.05-0.02: {where: "Table 3", printed: "469.9786"}
  profit-0.5-0.05-0.03: {where: "Table 3", printed: "469.7656"}
  profit-0.5-0.05-0.04: {where: "Table 3", printed: "469.6908"}
  profit-0.5-0.05-0.05: {where: "Table 3", printed: "469.6561"}
  profit-0.5-0.05-0.06: {where: "Table 3", printed: "469.6372"}
  profit-0.5-0.05-0.07: {where: "Table 3", printed: "469.6258"}
  profit-0.5-0.05-0.08: {where: "Table 3", printed: "469.6184"}
  profit-0.5-0.05-0.09: {where: "Table 3", printed: "469.6132"}
  profit-0.5-0.05-0.10: {where: "Table 3", printed: "469.6096"}
  profit-0.5-0.1-0.01: {where: "Table 3", printed: "471.1331"}
  profit-0.5-0.1-0.02: {where: "Table 3", printed: "469.9836"}
  profit-0.5-0.1-0.03: {where: "Table 3", printed: "469.7705"}
  profit-0.5-0.1-0.04: {where: "Table 3", printed: "469.6958"}
  profit-0.5-0.1-0.05: {where: "Table 3", printed: "469.6611"}
  profit-0.5-0.1-0.06: {where: "Table 3", printed: "469.6422"}
  profit-0.5-0.1-0.07: {where: "Table 3", printed: "469.6307"}
  profit-0.5-0.1-0.08: {where: "Table 3", printed: "469.6233"}
  profit-0.5-0.1-0.09: {where: "Table 3", printed: "469.6182"}
  profit-0.5-0.1-0.10: {where: "Table 3", printed: "469.6145"}
  profit-1-0.05-0.01: {where: "Table 3", printed: "427.9201"}
  profit-1-0.05-0.02: {where: "Table 3", printed: "421.0689"}
  profit-1-0.05-0.03: {where: "Table 3", printed: "418.8338"}
  profit-1-0.05-0.04: {where: "Table 3", printed: "417.7251"}
  profit-1-0.05-0.05: {where: "Table 3", printed: "417.0627"}
  profit-1-0.05-0.06: {where: "Table 3", printed: "416.6223"}
  profit-1-0.05-0.07: {where: "Table 3", printed: "416.3083"}
  profit-1-0.05-0.08: {where: "Table 3", printed: "416.0731"}
  profit-1-0.05-0.09: {where: "Table 3", printed: "415.8904"}
  profit-1-0.05-0.10: {where: "Table 3", printed: "415.7443"}
  profit-1-0.1-0.01: {where: "Table 3", printed: "428.0706"}
  profit-1-0.1-0.02: {where: "Table 3", printed: "421.2146"}
  profit-1-0.1-0.03: {where: "Table 3", printed: "418.9780"}
  profit-1-0.1-0.04: {where: "Table 3", printed: "417.8686"}
  profit-1-0.1-0.05: {where: "Table 3", printed: "417.2057"}
  profit-1-0.1-0.06: {where: "Table 3", printed: "416.7650"}
  profit-1-0.1-0.07: {where: "Table 3", printed: "416.4508"}
  profit-1-0.1-0.08: {where: "Table 3", printed: "416.2154"}
  profit-1-0.1-0.09: {where: "Table 3", printed: "416.0325"}
  profit-1-0.1-0.10: {where: "Table 3", printed: "415.8864"}
  profit-2-0.05-0.01: {where: "Table 3", printed: "397.3370"}
  profit-2-0.05-0.02: {where: "Table 3", printed: "385.9281"}
  profit-2-0.05-0.03: {where: "Table 3", printed: "381.0869"}
  profit-2-0.05-0.04: {where: "Table 3", printed: "378.2601"}
  profit-2-0.05-0.05: {where: "Table 3", printed: "376.3556"}
  profit-2-0.05-0.06: {where: "Table 3", printed: "374.9623"}
  profit-2-0.05-0.07: {where: "Table 3", printed: "373.8868"}
  profit-2-0.05-0.08: {where: "Table 3", printed: "373.0244"}
  profit-2-0.05-0.09: {where: "Table 3", printed: "372.3132"}
  profit-2-0.05-0.10: {where: "Table 3", printed: "371.7137"}
  profit-2-0.1-0.01: {where: "Table 3", printed: "397.9044"}
  profit-2-0.1-0.02: {where: "Table 3", printed: "386.4635"}
  profit-2-0.1-0.03: {where: "Table 3", printed: "381.6090"}
  profit-2-0.1-0.04: {where: "Table 3", printed: "378.7744"}
  profit-2-0.1-0.05: {where: "Table 3", printed: "376.8647"}
  profit-2-0.1-0.06: {where: "Table 3", printed: "375.4677"}
  profit-2-0.1-0.07: {where: "Table 3", printed: "374.3893"}
  profit-2-0.1-0.08: {where: "Table 3", printed: "373.5246"}
  profit-2-0.1-0.09: {where: "Table 3", printed: "372.8115"}
  profit-2-0.1-0.10: {where: "Table 3", printed: "372.2104"}

formulas:
  p01: {where: "Eqs (1-2)", printed: "p01 = lam / (alpha0 + lam)"}
  p32: {where: "Eqs (1-2)", printed: "p32 = 1"}
  p41: {where: "Eqs (1-2)", printed: "p41 = 1"}
  p65: {where: "Eqs (1-2)", printed: "p65 = 1"}
  p11_9: {where: "Eqs (1-2)", printed: "p11,9 = 1"}
  p12_8: {where: "Eqs (1-2)", printed: "p12,8 = 1"}
  p13_10: {where: "Eqs (1-2)", printed: "p13,10 = 1"}
  other-p: {where: "Eq. (2)", printed: "The other p_ij (right sides missing)"}
  psi0: {where: "Eq. (3)", printed: "psi0 = Gamma(1 + 1/eta) / (lam + alpha0)^(1/eta)"}
  psi1: {where: "Eq. (3)", printed: "psi1 = Gamma(1 + 1/eta) / (beta + mu)^(1/eta)"}
  psi2: {where: "Eq. (3)", printed: "psi2 = Gamma(1 + 1/eta) / (alpha + mu)^(1/eta)"}
  psi3: {where: "Eq. (3)", printed: "psi3 = Gamma(1 + 1/eta) / (theta)^(1/eta)"}
  psi4: {where: "Eq. (3)", printed: "psi4 = Gamma(1 + 1/eta) / (theta)^(1/eta)"}
  psi5: {where: "Eq. (3)", printed: "psi5 = Gamma(1 + 1/eta) / (mu + gamma)^(1/eta)"}
  psi6: {where: "Eq. (3)", printed: "psi6 = Gamma(1 + 1/eta) / (theta)^(1/eta)"}
  psi7: {where: "Eq. (3)", printed: "psi7 = Gamma(1 + 1/eta) / (alpha0 + lam1)^(1/eta)"}
  psi8: {where: "Eq. (3)", printed: "psi8 = Gamma(1 + 1/eta) / (alpha1 + mu)^(1/eta)"}
  psi9: {where: "Eq. (3)", printed: "psi9 = Gamma(1 + 1/eta) / (beta1 + mu)^(1/eta)"}
  psi10: {where: "Eq. (3)", printed: "psi10 = Gamma(1 + 1/eta) / (gamma1 + mu)^(1/eta)"}
  psi11: {where: "Eq. (3)", printed: "psi11 = Gamma(1 + 1/eta) / (theta)^(1/eta)"}
  psi12: {where: "Eq. (3)", printed: "psi12 = Gamma(1 + 1/eta) / (theta)^(1/eta)"}
  psi13: {where: "Eq. (3)", printed: "psi13 = Gamma(1 + 1/eta) / (theta)^(1/eta)"}
  psi0-eta-0.5: {where: "Eq. (13)", printed: "psi0 = 2 / (lam + alpha0)^2"}
  psi1-eta-0.5: {where: "Eq. (13)", printed: "psi1 = 2 / (beta + mu)^2"}
  psi2-eta-0.5: {where: "Eq. (13)", printed: "psi2 = 2 / (alpha + mu)^2"}
  psi3-eta-0.5: {where: "Eq. (13)", printed: "psi3 = 2 / (theta)^2"}
  psi4-eta-0.5: {where: "Eq. (13)", printed: "psi4 = 2 / (theta)^2"}
  psi5-eta-0.5: {where: "Eq. (13)", printed: "psi5 = 2 / (mu + gamma)^2"}
  psi6-eta-0.5: {where: "Eq. (13)", printed: "psi6 = 2 / (theta)^2"}
  psi7-eta-0.5: {where: "Eq. (13)", printed: "psi7 = 2 / (alpha0 + lam1)^2"}
  psi8-eta-0.5: {where: "Eq. (13)", printed: "psi8 = 2 / (alpha1 + mu)^2"}
  psi9-eta-0.5: {where: "Eq. (13)", printed: "psi9 = 2 / (beta1 + mu)^2"}
  psi10-eta-0.5: {where: "Eq. (13)", printed: "psi10 = 2 / (gamma1 + mu)^2"}
  psi11-eta-0.5: {where: "Eq. (13)", printed: "psi11 = 2 / (theta)^2"}
  psi12-eta-0.5: {where: "Eq. (13)", printed: "psi12 = 2 / (theta)^2"}
  psi13-eta-0.5: {where: "Eq. (13)", printed: "psi13 = 2 / (theta)^2"}
  psi0-eta-1: {where: "after Eq. (14)", printed: "psi0 = 1 / (lam + alpha0)"}
  psi1-eta-1: {where: "after Eq. (14)", printed: "psi1 = 1 / (beta + mu)"}
  psi2-eta-1: {where: "after Eq. (14)", printed: "psi2 = 1 / (alpha + mu)"}
  psi3-eta-1: {where: "after Eq. (14)", printed: "psi3 = 1 / (theta)"}
  psi4-eta-1: {where: "after Eq. (14)", printed: "psi4 = 1 / (theta)"}
  psi5-eta-1: {where: "after Eq. (14)", printed: "psi5 = 1 / (mu + gamma)"}
  psi6-eta-1: {where: "after Eq. (14)", printed: "psi6 = 1 / (theta)"}
  psi7-eta-1: {where: "after Eq. (14)", printed: "psi7 = 1 / (alpha0 + lam1)"}
  psi8-eta-1: {where: "after Eq. (14)", printed: "psi8 = 1 / (alpha1 + mu)"}
  psi9-eta-1: {where: "after Eq. (14)", printed: "psi9 = 1 / (beta1 + mu)"}
  psi10-eta-1: {where: "after Eq. (14)", printed: "psi10 = 1 / (gamma1 + mu)"}
  psi11-eta-1: {where: "after Eq. (14)", printed: "psi11 = 1 / (theta)"}
  psi12-eta-1: {where: "after Eq. (14)", printed: "psi12 = 1 / (theta)"}
  psi13-eta-1: {where: "after Eq. (14)", printed: "psi13 = 1 / (theta)"}
  psi0-eta-2: {where: "Eq. (16)", printed: "psi0 = (1/2) sqrt(pi / (lam + alpha0))"}
  psi1-eta-2: {where: "Eq. (16)", printed: "psi1 = (1/2) sqrt(pi / (beta + mu))"}
  psi2-eta-2: {where: "Eq. (16)", printed: "psi2 = (1/2) sqrt(pi / (alpha + mu))"}
  psi3-eta-2: {where: "Eq. (16)", printed: "psi3 = (1/2) sqrt(pi / (theta))"}
  psi4-eta-2: {where: "Eq. (16)", printed: "psi4 = (1/2) sqrt(pi / (theta))"}
  psi5-eta-2: {where: "Eq. (16)", printed: "psi5 = (1/2) sqrt(pi / (mu + gamma))"}
  psi6-eta-2: {where: "Eq. (16)", printed: "psi6 = (1/2) sqrt(pi / (theta))"}
  psi7-eta-2: {where: "Eq. (16)", printed: "psi7 = (1/2) sqrt(pi / (alpha0 + lam1))"}
  psi8-eta-2: {where: "Eq. (16)", printed: "psi8 = (1/2) sqrt(pi / (alpha1 + mu))"}
  psi9-eta-2: {where: "Eq. (16)", printed: "psi9 = (1/2) sqrt(pi / (beta1 + mu))"}
  psi10-eta-2: {where: "Eq. (16)", printed: "psi10 = (1/2) sqrt(pi / (gamma1 + mu))"}
  psi11-eta-2: {where: "Eq. (16)", printed: "psi11 = (1/2) sqrt(pi / (theta))"}
  psi12-eta-2: {where: "Eq. (16)", printed: "psi12 = (1/2) sqrt(pi / (theta))"}
  psi13-eta-2: {where: "Eq. (16)", printed: "psi13 = (1/2) sqrt(pi / (theta))"}
  X-eta-0.5:
    where: "Eq. (12), whose other densities have this form"
    printed: "X(t) = lam exp(-lam sqrt(t)) / (2 sqrt(t))"
  X-eta-1:
    where: "Eq. (14), whose other densities have this form"
    printed: "X(t) = lam exp(-lam t)"
  X-eta-2:
    where: "Eq. (15), whose other densities have this form"
    printed: "X(t) = 2 lam t exp(-lam t^2)"
  Z0: {where: "Eqs (4), (8)", printed: "Z0(t) = exp(-(lam + alpha0) t^eta)"}
  Z7: {where: "Eq. (8)", printed: "Z7(t) = exp(-(alpha0 + lam1) t^eta)"}
  Z1: {where: "after Eq. (10)", printed: "Z1(t) = exp(-(beta + mu) t^eta)"}
  Z2: {where: "after Eq. (10)", printed: "Z2(t) = exp(-(alpha + mu) t^eta)"}
  Z5: {where: "after Eq. (10)", printed: "Z5(t) = exp(-(mu + gamma) t^eta)"}
  Z8: {where: "after Eq. (10)", printed: "Z8(t) = exp(-(alpha1 + mu) t^eta)"}
  Z9: {where: "after Eq. (10)", printed: "Z9(t) = exp(-(beta1 + mu) t^eta)"}
  Z10: {where: "after Eq. (10)", printed: "Z10(t) = exp(-(gamma1 + mu) t^eta)"}
  MTSF: {where: "Eq. (6)", printed: "MTSF = psi0"}
  N2:
    where: "Eq. (9)"
    printed: "N2 = (Z0 (1 - p14 p41)(1 - p32 p23)(1 - p56 p65))(1 - p8.12 p12.8)(1 - p11.9 p9.11)(1 - p10.13 p13.10) - p79 p97 (1 - p8.12 p12.8)(1 - p10.13 p13.10) - p78 p87 (1 - p11.9 p9.11)(1 - p10.13 p13.10) - p10.7 p79 p9.10 (1 - p8.12 p12.8) + Z7 p01 p57 p15 (1 - p13.10 p10.13)(1 - p32 p23)(1 - p9.11 p11.9)(1 - p8.12 p12.8)"
    reading: "N2 = psi0 (1 - p14 p41)(1 - p32 p23)(1 - p56 p65) [(1 - p8.12 p12.8)(1 - p11.9 p9.11)(1 - p10.13 p13.10) - p79 p97 (1 - p8.12 p12.8)(1 - p10.13 p13.10) - p78 p87 (1 - p11.9 p9.11)(1 - p10.13 p13.10) - p10.7 p79 p9.10 (1 - p8.12 p12.8)] + psi7 p01 p57 p15 (1 - p13.10 p10.13)(1 - p32 p23)(1 - p9.11 p11.9)(1 - p8.12 p12.8)"
  D2: {where: "Eq. (9)", printed: "D2 (missing)"}
  N3:
    where: "after Eq. (10)"
    printed: "N3 = ... + p57 p75 p01 ... p31,12 p13,10 - p14,9 p31,12 p23,6))"
  profit: {where: "Eq. (11)", printed: "P = K0 A - K1 B"}

claims:
  R0: {where: "Eqs (4-6)", printed: "R0(t) = Z0(t) is the c.d.f. of the time to failure."}
  rows-sum-to-1:
    where: "after Eq. (2)"
    printed: "The transition probabilities out of each state sum to one."
  hazard: {where: "Introduction", printed: "The Weibull hazard increases for every positive shape."}
  MTSF-lam: {where: "Conclusion", printed: "The MTSF falls as the failure rate rises."}
  MTSF-eta: {where: "Conclusion", printed: "The MTSF falls as the shape rises."}
  MTSF-theta: {where: "Conclusion", printed: "The MTSF rises with the treatment rate."}
  A-lam: {where: "Conclusion", printed: "Availability falls as the failure rate rises."}
  A-eta: {where: "Conclusion", printed: "Availability falls as the shape rises."}
  A-theta: {where: "Conclusion", printed: "Availability rises with the treatment rate."}
  profit-lam: {where: "Conclusion", printed: "Profit falls as the failure rate rises."}
  profit-eta: {where: "Conclusion", printed: "Profit falls as the shape rises."}
  profit-theta: {where: "Conclusion", printed: "Profit rises with the treatment rate."}
