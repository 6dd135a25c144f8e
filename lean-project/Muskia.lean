prelude
import Muskia.Thm.Color
