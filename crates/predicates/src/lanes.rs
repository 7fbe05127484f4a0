//! Works through a stream of constructions a batch at a time, so that each batch can run on vectors.

/// Room for `LANES` constructions of one kind.
pub(crate) trait Lanes<const LANES: usize> {
    type Input;
    type Output;

    fn set(&mut self, lane: usize, input: Self::Input);

    /// Works on every lane in floats, whatever it holds.
    fn estimate(&mut self);

    /// The result of a lane, from a slower stage if its estimate left doubt.
    fn get(&self, lane: usize) -> Self::Output;

    /// Calls `found`, in order, with the label and the result of each input.
    #[inline(always)]
    fn solve_all(
        &mut self,
        inputs: impl Iterator<Item = (usize, Self::Input)>,
        mut found: impl FnMut(usize, Self::Output),
    ) {
        let (mut labels, mut filled) = ([0; LANES], 0);
        let mut solve = |batch: &mut Self, labels: &[usize]| {
            batch.estimate();
            labels.iter().zip(0..LANES).for_each(|(&label, lane)| found(label, batch.get(lane)));
        };
        for (label, input) in inputs {
            labels[filled % LANES] = label;
            self.set(filled % LANES, input);
            filled += 1;
            if filled == LANES {
                solve(self, &labels);
                filled = 0;
            }
        }
        if filled > 0 {
            solve(self, &labels[..filled]);
        }
    }
}
