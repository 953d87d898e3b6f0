"""Makes the two samples from the files of Debian's ferret-datasets. Needs the netCDF4 module.

Usage: python3 data/make-samples.py [FOLDER_OF_ORIGINALS]
"""

import sys
from pathlib import Path

import netCDF4
import numpy

# Shuffling the bytes helps COADS. It harms Levitus, whose values have three decimals and so repeat whole.
SHUFFLE = {"coads_climatology": True, "levitus_climatology": False}


def compress(original, copy, shuffle):
    copy.setncatts(original.__dict__)
    for name, dimension in original.dimensions.items():
        copy.createDimension(name, None if dimension.isunlimited() else len(dimension))
    for name, variable in original.variables.items():
        attributes = dict(variable.__dict__)
        is_field = variable.ndim == 3
        storage = dict(zlib=True, complevel=9, shuffle=shuffle, chunksizes=(1, *variable.shape[1:])) if is_field else {}
        fill = attributes.pop("_FillValue", None)
        new = copy.createVariable(name, variable.dtype, variable.dimensions, fill_value=fill, **storage)
        new.setncatts(attributes)
        new[:] = variable[:]


def main(folder="/usr/share/ferret-vis/data"):
    for name, shuffle in SHUFFLE.items():
        target = Path(__file__).with_name(f"{name}.nc")
        with netCDF4.Dataset(Path(folder, f"{name}.cdf")) as original:
            original.set_auto_maskandscale(False)
            with netCDF4.Dataset(target, "w", format="NETCDF4_CLASSIC") as copy:
                compress(original, copy, shuffle)
            with netCDF4.Dataset(target) as copy:
                copy.set_auto_maskandscale(False)
                for key, variable in original.variables.items():
                    numpy.testing.assert_array_equal(copy[key][:], variable[:])
        print(f"{target}: {target.stat().st_size} bytes")


if __name__ == "__main__":
    main(*sys.argv[1:])
