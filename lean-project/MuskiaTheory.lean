prelude
import Muskia.Layer.Adequacy
import Muskia.Layer.Substitution
import Muskia.Model.Consistency
import Muskia.Rule.Triggers
