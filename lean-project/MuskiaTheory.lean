import Muskia.Layer.Adequacy
import Muskia.Layer.Substitution
import Muskia.Model.Consistency
/-! The paper's machine, and a concrete model. No generated proof imports them. -/
