import Muskia.Spec.Notation
import Muskia.Thm.Rounded
/-! All that a generated proof needs: the specification, the checker and its soundness. -/
