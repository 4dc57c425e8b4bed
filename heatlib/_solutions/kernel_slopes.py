"""Derivatives of the heat kernel and its images, arranged so that nothing cancels."""

from dataclasses import replace

import numpy as np
from scipy.special import erfcx

from heatlib._numerics.arrays import Array
from heatlib._numerics.convolution import REACH, CentredKernels, integrate
from heatlib._numerics.profile import Profile
from heatlib.kernels import Image, heat_kernel, kernel_width, sum_of_images

ROOT_PI = np.sqrt(np.pi)


def gradient_of_images(
    f: Profile, slope: Profile, images: list[Image], t: Array, kappa: float, reach: float = REACH
) -> Array:
    """The x-derivative of `sum_of_images`, where `slope` is f′.

    Integrating by parts moves the derivative from the sharp kernel onto f, except at an impulse.
    """
    signed = [
        replace(image, sign=-image.sign) if image.normal else image for image in images
    ]  # mirrors reverse
    gradient = sum_of_images(slope, signed, t, kappa, reach)
    if f.spikes.any():
        gradient += sum(_from_impulses(f.impulse_part(), image, t, kappa, reach) for image in signed)
    return gradient


def _from_impulses(impulses: Profile, image: Image, t: Array, kappa: float, reach: float) -> Array:
    def kernel_slope(strength: Array, distance: Array, t: Array) -> Array:
        width = kernel_width(kappa, t)
        z = distance / width
        if image.robin_h:
            return (
                -2
                * image.normal
                * image.robin_h
                * strength
                * _robin_flux(np.abs(z), image.robin_h * width / 2)
                / width
            )
        return -2 * z * strength * heat_kernel(distance, t, kappa) / width

    kernels = CentredKernels.at(image.anchor, image.shift, t, kernel_width(kappa, t), reach)
    return image.sign * integrate(kernel_slope, impulses, kernels)


def end_response(depth: Array, age: Array, h: float) -> Array:
    """On a half-line with κ = 1, the temperature after a brief unit of data at the end."""
    z = np.minimum(depth / (2 * np.sqrt(age)), 40)
    if h == np.inf:
        return z * np.exp(-(z**2)) / (ROOT_PI * age)
    return _robin_flux(z, h * np.sqrt(age)) / np.sqrt(age)


def _robin_flux(z: Array, biot: Array) -> Array:
    """e^(−z²) (1/√π − biot · erfcx(z + biot))."""
    a = z + biot
    small = (
        1 / np.maximum(a, 500) ** 2
    )  # past 500 the difference cancels, and its asymptotic series takes over
    difference = np.where(a < 500, 1 / ROOT_PI - a * erfcx(a), small * (0.5 - 0.75 * small) / ROOT_PI)
    return np.exp(-(z**2)) * (difference + z * erfcx(a))
