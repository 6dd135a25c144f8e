prelude
import Muskia.Layer.Adequacy
import Muskia.Layer.Substitution
import Muskia.Rule.Luma
import Muskia.Rule.Mask
import Muskia.Rule.Plain
