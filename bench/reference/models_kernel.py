from sklearn import svm
from sklearn.compose import TransformedTargetRegressor
from sklearn.gaussian_process import GaussianProcessRegressor
from sklearn.gaussian_process.kernels import RBF, ConstantKernel, WhiteKernel
from sklearn.kernel_ridge import KernelRidge
from sklearn.preprocessing import StandardScaler

from cases import exact


def machine(model, target, params, tolerance, size="small"):
    """Both solvers run far past the default `tol`, so that they meet at the optimum."""
    params = {"tol": 1e-8, **params}
    ours = {**params, "target_transform": "none"} if target == "regression" else params
    return exact(model, getattr(svm, model), target, ours, tolerance, size, peer_params=params)


def kernel_ridge(params, tolerance, size="small"):
    ours = {**params, "target_transform": "none"}
    return exact("KernelRidge", KernelRidge, "regression", ours, tolerance, size, peer_params=params)


def gaussian_process(params, tolerance, **peer_params):
    peer_params = {"normalize_y": True, **peer_params}
    return exact("GaussianProcess", GaussianProcessRegressor, "regression", params, tolerance, peer_params=peer_params)


def standardized_svr():
    return TransformedTargetRegressor(svm.SVR(), transformer=StandardScaler())


def reference():
    return {
        "cases": [
            exact("SVC", svm.SVC, "binary", {}, 1e-3),
            machine("SVC", "binary", {}, 5e-6),
            machine("SVC", "binary", {"kernel": "linear", "C": 0.5}, 5e-6),
            machine("SVC", "binary", {"kernel": "sigmoid", "gamma": 0.02, "coef0": -0.5}, 5e-6),
            machine("SVC", "binary", {"C": 30, "gamma": "auto", "cache_size": 0.1}, 5e-5, "medium"),
            machine("SVC", "multiclass", {"C": 3}, 5e-6),
            machine("SVC", "multiclass", {"kernel": "poly", "coef0": 1, "class_weight": "balanced"}, 5e-6),
            machine("SVC", "multiclass", {}, 5e-6, "wide"),
            machine("NuSVC", "binary", {}, 5e-6),
            machine("NuSVC", "multiclass", {"nu": 0.3, "kernel": "poly", "degree": 2, "coef0": 1}, 5e-6),
            exact("SVR", standardized_svr, "regression", {}, 1e-3),
            machine("SVR", "regression", {}, 5e-6),
            machine("SVR", "regression", {"kernel": "linear", "epsilon": 0.5}, 5e-6),
            machine("SVR", "regression", {"C": 20, "epsilon": 0, "shrinking": False}, 5e-5),
            machine("NuSVR", "regression", {}, 5e-6),
            machine("NuSVR", "regression", {"nu": 0.2, "C": 10, "kernel": "poly", "degree": 2}, 5e-5),
            kernel_ridge({}, 1e-9),
            kernel_ridge({"kernel": "rbf", "alpha": 0.1}, 5e-6),
            kernel_ridge({"kernel": "poly", "gamma": 0.05}, 5e-6, "wide"),
            gaussian_process({"length_scale": 2, "alpha": 0.1}, 5e-6, kernel=RBF(2, "fixed"), alpha=0.1),
            # The search for the most likely length scale stops within 2% of it.
            gaussian_process({"alpha": 0.1, "normalize_y": False}, 0.06, kernel=RBF(), alpha=0.1, normalize_y=False),
            gaussian_process({}, 0.02, kernel=ConstantKernel() * RBF() + WhiteKernel()),
        ]
    }
