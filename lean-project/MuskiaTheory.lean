import Muskia.Layer.Adequacy
import Muskia.Layer.Substitution
import Muskia.Model.Consistency
import Muskia.Rule.Hidden
import Muskia.Rule.Layers
import Muskia.Rule.Masks
import Muskia.Rule.Parts
/-! The paper's machine, the theorem of each pass, and a concrete model. No generated proof imports them. -/
