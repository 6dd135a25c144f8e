import Muskia.Spec.Notation
import Muskia.Thm.Sound
/-! All that a generated proof needs: the specification, the checker and its soundness. -/
