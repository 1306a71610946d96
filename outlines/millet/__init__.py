"""自走式全喂入谷子联合收割机: self-propelled whole-feed millet combines."""
