import Muskia.Scout.Answer
/-! The scout: the checker as an ordinary program, which says what the kernel will find. Nothing trusts it. -/
