# Hamster cells whose reporter is silenced by a chromatin regulator for 0, 2, 3 or 5 days, and then left to recover.
# Data: Adi Mukund and Lacramioara Bintu; the experiment is that of Bintu et al., doi:10.1126/science.aab2956.
# docs/courses.md says where to get the files. Then:
#   flowkin run examples/cho-silencing.yaml --set experiment.data=FOLDER
experiment:
  name: cho-silencing
  data: cr_theory_mukund2021/info_theory_flow_data/fcs
  channels: {fluorescence: B1-A, size: FSC-A, granularity: SSC-A}
  threshold: 10000 # the authors call a cell silent below this
  gates: # the authors'
    - {channel: FSC-A, min: 50000, max: 200000}
    - {channel: SSC-A, min: 10000, max: 100000}
    - {channel: Y2-A, min: 1000} # cells that still have the regulator
  conditions: # there is no control, so the background is fitted
    KRAB:
      doubling_time: 18
      samples:
        - {time: 0 d, washout: 0 d, files: [LB2013-06-25.079.fcs]}
        - {time: 5 d, washout: 0 d, files: [LB2013-06-30.027.fcs]}
        - {time: 10 d, washout: 0 d, files: [LB2013-07-05.007.fcs]}
        - {time: 13 d, washout: 0 d, files: [LB2013-07-08.071.fcs]}
        - {time: 16 d, washout: 0 d, files: [LB2013-07-11.067.fcs]}
        - {time: 2 d, washout: 2 d, files: [LB2013-06-25.081.fcs]}
        - {time: 5 d, washout: 2 d, files: [LB2013-06-28.053.fcs]}
        - {time: 7 d, washout: 2 d, files: [LB2013-06-30.035.fcs]}
        - {time: 12 d, washout: 2 d, files: [LB2013-07-05.009.fcs]}
        - {time: 15 d, washout: 2 d, files: [LB2013-07-08.073.fcs]}
        - {time: 18 d, washout: 2 d, files: [LB2013-07-11.069.fcs]}
        - {time: 3 d, washout: 3 d, files: [LB2013-06-25.082.fcs]}
        - {time: 6 d, washout: 3 d, files: [LB2013-06-28.054.fcs]}
        - {time: 8 d, washout: 3 d, files: [LB2013-06-30.039.fcs]}
        - {time: 13 d, washout: 3 d, files: [LB2013-07-05.010.fcs]}
        - {time: 16 d, washout: 3 d, files: [LB2013-07-08.074.fcs]}
        - {time: 19 d, washout: 3 d, files: [LB2013-07-11.070.fcs]}
        - {time: 5 d, washout: 5 d, files: [LB2013-06-25.084.fcs]}
        - {time: 8 d, washout: 5 d, files: [LB2013-06-28.056.fcs]}
        - {time: 10 d, washout: 5 d, files: [LB2013-06-30.047.fcs]}
        - {time: 18 d, washout: 5 d, files: [LB2013-07-08.076.fcs]}
        - {time: 21 d, washout: 5 d, files: [LB2013-07-11.072.fcs]}
    EED:
      doubling_time: 18
      samples:
        - {time: 0 d, washout: 0 d, files: [LB2013-06-25.073.fcs]}
        - {time: 3 d, washout: 0 d, files: [LB2013-06-28.045.fcs]}
        - {time: 10 d, washout: 0 d, files: [LB2013-07-05.001.fcs]}
        - {time: 13 d, washout: 0 d, files: [LB2013-07-08.065.fcs]}
        - {time: 16 d, washout: 0 d, files: [LB2013-07-11.061.fcs]}
        - {time: 2 d, washout: 2 d, files: [LB2013-06-25.075.fcs]}
        - {time: 5 d, washout: 2 d, files: [LB2013-06-28.047.fcs]}
        - {time: 12 d, washout: 2 d, files: [LB2013-07-05.003.fcs]}
        - {time: 15 d, washout: 2 d, files: [LB2013-07-08.067.fcs]}
        - {time: 18 d, washout: 2 d, files: [LB2013-07-11.063.fcs]}
        - {time: 3 d, washout: 3 d, files: [LB2013-06-25.076.fcs]}
        - {time: 6 d, washout: 3 d, files: [LB2013-06-28.048.fcs]}
        - {time: 13 d, washout: 3 d, files: [LB2013-07-05.004.fcs]}
        - {time: 16 d, washout: 3 d, files: [LB2013-07-08.068.fcs]}
        - {time: 19 d, washout: 3 d, files: [LB2013-07-11.064.fcs]}
        - {time: 5 d, washout: 5 d, files: [LB2013-06-25.078.fcs]}
        - {time: 8 d, washout: 5 d, files: [LB2013-06-28.050.fcs]}
        - {time: 15 d, washout: 5 d, files: [LB2013-07-05.006.fcs]}
        - {time: 18 d, washout: 5 d, files: [LB2013-07-08.070.fcs]}
        - {time: 21 d, washout: 5 d, files: [LB2013-07-11.066.fcs]}
    DNMT3B:
      doubling_time: 18
      samples:
        - {time: 0 d, washout: 0 d, files: [LB2014-03-24.019.fcs]}
        - {time: 4 d, washout: 0 d, files: [LB2014-03-28.019.fcs]}
        - {time: 5 d, washout: 0 d, files: [LB2014-03-29.019.fcs]}
        - {time: 2 d, washout: 2 d, files: [LB2014-03-24.021.fcs]}
        - {time: 6 d, washout: 2 d, files: [LB2014-03-28.021.fcs]}
        - {time: 7 d, washout: 2 d, files: [LB2014-03-29.021.fcs]}
        - {time: 19 d, washout: 2 d, files: [LB2014-04-10.021.fcs]}
        - {time: 3 d, washout: 3 d, files: [LB2014-03-24.022.fcs]}
        - {time: 7 d, washout: 3 d, files: [LB2014-03-28.022.fcs]}
        - {time: 8 d, washout: 3 d, files: [LB2014-03-29.022.fcs]}
        - {time: 16 d, washout: 3 d, files: [LB2014-04-06.022.fcs]}
        - {time: 20 d, washout: 3 d, files: [LB2014-04-10.022.fcs]}
        - {time: 5 d, washout: 5 d, files: [LB2014-03-24.024.fcs]}
        - {time: 9 d, washout: 5 d, files: [LB2014-03-28.024.fcs]}
        - {time: 10 d, washout: 5 d, files: [LB2014-03-29.024.fcs]}
        - {time: 18 d, washout: 5 d, files: [LB2014-04-06.024.fcs]}
        - {time: 22 d, washout: 5 d, files: [LB2014-04-10.024.fcs]}
