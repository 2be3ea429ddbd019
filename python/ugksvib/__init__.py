# SPDX-License-Identifier: GPL-3.0-or-later
"""Read and plot the results of ugksVibFoam."""
