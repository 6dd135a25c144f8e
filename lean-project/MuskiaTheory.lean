import Muskia.Layer.Adequacy
import Muskia.Layer.Substitution
import Muskia.Model.Consistency
import Muskia.Rule.Mask
import Muskia.Rule.Plain
/-! The paper's strata and named theorems, and a concrete model. No generated proof imports them. -/
