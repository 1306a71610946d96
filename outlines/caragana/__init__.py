"""柠条收获机产品验证方案: the verification scheme for caragana harvesters."""
