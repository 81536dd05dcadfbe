"""The paper's estimator and a maximum-likelihood polish in NumPy: the baseline for accuracy and speed."""
import numpy as np
from scipy.special import jv
from model import C, Bench, Values, jacobian, fisher


def procrustes(g: Values, g0: Values, pull: Values) -> Values:
    m = g0 @ g.conj().T
    u, _, vh = np.linalg.svd(m + 1e-6 * np.linalg.norm(m, 2) * pull)
    return u @ vh


def focusing(b: Bench, beams: int = 8, sectors: bool = True, grid: int = 16) -> tuple[Values, Values]:
    """Per beam and subcarrier, the vertical (sector filter included) and horizontal focusing matrices."""
    z = np.arange(b.rings) * b.spacing
    vert = lambda f, th: np.exp(-2j * np.pi * f / C * np.outer(z, np.cos(th)))
    bess = lambda f, th: (1j ** b.modes)[:, None] * jv(b.modes[:, None], 2 * np.pi * f / C * b.radius * np.sin(th))
    tv = np.zeros((beams, b.subcarriers, b.rings, b.rings), complex)
    th_ = np.zeros((beams, b.subcarriers, len(b.modes), len(b.modes)), complex)
    for i, f in enumerate(b.freqs):
        grids = [np.pi * (n + (np.arange(grid) + .5) / grid) / beams for n in range(beams)]
        power = [(vert(f, t) * np.sin(t)) @ vert(f, t).conj().T for t in grids]
        for n, t in enumerate(grids):
            mid = t[grid // 2:grid // 2 + 1]
            focus = procrustes(vert(f, t), vert(b.f0, t), np.diag((vert(b.f0, mid) / vert(f, mid))[:, 0]))
            tv[n, i] = focus @ (power[n] @ np.linalg.inv(sum(power)) if sectors else np.eye(b.rings) / beams)
            th_[n, i] = procrustes(bess(f, t), bess(b.f0, t), np.eye(len(b.modes)))
    return tv, th_


def focus(x: Values, matrices: tuple[Values, Values]) -> Values:
    v, p, f, t = x.shape
    xf = np.ascontiguousarray(x.transpose(2, 0, 1, 3)).reshape(f, v, p * t)
    y = sum(h[:, None] @ (w @ xf).reshape(f, v, p, t) for w, h in zip(*matrices))
    return y.transpose(1, 2, 0, 3)


def top(gram: Values, k: int) -> Values:
    return np.linalg.eigh(gram)[1][:, ::-1][:, :k]


def tls(u1: Values, u2: Values, k: int) -> Values:
    w = np.c_[u1.reshape(-1, k), u2.reshape(-1, k)]
    e = top(w.conj().T @ w, 2 * k)
    return -e[:k, k:] @ np.linalg.inv(e[k:, k:])


def ctls(b: Bench, y: Values, k: int, shifts: tuple[int, int] = (2, 3), use_tensor: bool = True) -> Values:
    nv, nf = shifts
    v, p, f, _ = y.shape
    y = np.concatenate([y[i:v - nv + 1 + i, :, j:f - nf + 1 + j] for i in range(nv) for j in range(nf)], 3)
    m = y.reshape(-1, y.shape[3])
    us = (m @ top(m.conj().T @ m, k)).reshape(*y.shape[:3], k)
    for mode in range(3 if use_tensor else 0):
        m = np.moveaxis(y, mode, 0).reshape(y.shape[mode], -1)
        u = top(m @ m.conj().T, k)
        us = np.moveaxis(np.tensordot(u @ u.conj().T, us, (1, mode)), 0, mode)
    pv, pf = tls(us[:-1], us[1:], k), tls(us[:, :, :-1], us[:, :, 1:], k)
    off = lambda d: sum(np.linalg.norm((q := np.linalg.solve(d, x @ d)) - np.diag(np.diag(q))) ** 2 for x in (pv, pf))
    d = min((np.linalg.eig(pv * np.cos(a) + pf * np.sin(a) * np.exp(3j * a))[1] for a in (.3, .8, 1.3, 2.2)), key=off)
    lv, lf = (np.diag(np.linalg.solve(d, x @ d)) for x in (pv, pf))
    zen = np.arccos(np.clip(-np.angle(lv) / (2 * np.pi * b.spacing_wl), -1, 1))
    tau = (-np.angle(lf) / (2 * np.pi * b.df)) % (1 / b.df)
    az = []
    for i in range(k):
        h = np.einsum('v,vpf,f->p', lv[i].conj() ** np.arange(us.shape[0]), us @ d[:, i], lf[i].conj() ** np.arange(us.shape[2]), optimize=False)
        s = abs(np.fft.ifft(h * ((1j ** b.modes) * jv(b.modes, 2 * np.pi * b.radius_wl * np.sin(zen[i]))).conj(), 1024))
        n = s.argmax()
        l, c, r = s[n - 1], s[n], s[(n + 1) % 1024]
        az.append(2 * np.pi * (n + .5 * (l - r) / (l - 2 * c + r)) / 1024)
    return np.c_[az, zen, tau]


def polish(b: Bench, x: Values, start: Values, steps: int = 4) -> Values:
    """Gauss-Newton on the exact wideband model, with the symbols projected out."""
    m, p = x.reshape(-1, x.shape[3]), start.copy()
    for _ in range(steps):
        a, d = jacobian(b, p)
        s = np.linalg.solve(a.conj().T @ a, a.conj().T @ m)
        g = 2 * np.real(np.sum((d.conj().T @ (m - a @ s)) * np.repeat(s, 3, 0).conj(), 1))
        f = fisher(a, d, s)
        w = 1 / np.sqrt(np.diag(f))
        p += (np.linalg.solve(f * np.outer(w, w), g * w) * w).reshape(-1, 3)
    return p


def pursue(b: Bench, x: Values, false_alarm: float = 1e-3, most: int = 12) -> Values:
    """Finds paths one by one with a wideband matched filter, polishing jointly; counts them by a noise threshold."""
    from scipy.stats import gamma
    k = 2 * np.pi * b.freqs / C
    zens = np.linspace(0, np.pi, 4 * b.rings + 2)[1:-1]
    vert = np.exp(1j * np.cos(zens)[None, :, None] * k[:, None, None] * np.arange(b.rings) * b.spacing).astype('c8')
    horiz = ((1j ** b.modes) * jv(b.modes, k[:, None, None] * b.radius * np.sin(zens)[None, :, None])).conj()
    horiz = (horiz / np.linalg.norm(horiz, axis=2, keepdims=True) / np.sqrt(b.rings * b.subcarriers)).astype('c8')
    v, p, f, t = x.shape
    m, found, residual = x.reshape(-1, t), np.empty((0, 3)), x
    while len(found) < most:
        z = (vert @ residual.astype('c8').transpose(2, 0, 1, 3).reshape(f, v, -1)).reshape(f, -1, p, t) * horiz[..., None]
        power = (abs(np.fft.ifft(np.fft.ifft(z, 2 * f, 0, 'forward'), 64, 2, 'forward')) ** 2).sum(3)
        d, e, a = np.unravel_index(power.argmax(), power.shape)
        if power.max() < np.mean(abs(residual) ** 2) * gamma.isf(false_alarm / power.size, t):
            break
        found = polish(b, x, np.r_[found, [[2 * np.pi * a / 64, zens[e], d / (2 * f * b.df)]]])
        atoms = jacobian(b, found)[0]
        residual = (m - atoms @ np.linalg.lstsq(atoms, m, rcond=None)[0]).reshape(x.shape)
    return found
